# frozen_string_literal: true

# Redirects to a provider, and handles its callbacks after sign-in and sign-out.
class OidcSignInController < ApplicationController
  include RedmineOidcSync::Flow::RedirectsToProvider
  include RedmineOidcSync::PlainFlash

  self.main_menu = false

  skip_before_action :check_if_login_required, :check_password_change, :check_twofa_activation
  # Starting a sign-in changes nothing, and a token check would fail in a tab that was opened before
  # another one signed in. The callback is guarded by `state`.
  skip_before_action :verify_authenticity_token, only: :login

  def login
    back_url = RedmineOidcSync::Flow::SignIn.back_url(oidc_back_url(params[:back_url]))
    return redirect_to(back_url || home_path) if User.current.logged?

    provider = OidcProvider.enabled.find_by(name: RedmineOidcSync::Text.fold(params[:name]))
    return render_oidc_failure(RedmineOidcSync::Error.new(:provider_off), back_url: back_url) unless provider

    redirect_to_provider(provider, handler: RedmineOidcSync::Flow::SignIn, data: { back_url: back_url })
  end

  def callback
    response.headers.merge!('Cache-Control' => 'no-store', 'Referrer-Policy' => 'no-referrer')
    authorization = RedmineOidcSync::Flow::AuthorizationRequest.find(request)
    handler = authorization.handler(self)
    authorization.consume!
    check_still_allowed(authorization, handler.class)
    complete(authorization, handler)
  rescue RedmineOidcSync::Error => e
    return redirect_to(my_page_path) if signed_in_already?(e)

    handler ? handler.failed(e) : render_oidc_failure(e)
  end

  # Where a provider sends the browser after its own sign-out. Redmine's session ended before it left.
  def signed_out
    expected = session.delete(:oidc_sign_out_state)
    flash[:warning] = l(:warning_oidc_sign_out_unconfirmed) if expected && params[:state] != expected
    redirect_to home_path
  end

  private

  def complete(authorization, handler)
    authentication = RedmineOidcSync::Flow::CodeExchange.new(authorization, request.query_parameters).call
    handler.check_assurance(authentication, authorization.asked_at)
    handler.complete(authentication)
    unfinished_requests.delete(params[:state])
  end

  # The Back button repeats a sign-in that is over, and so does a tab that was left at the provider.
  def signed_in_already?(failure)
    failure.code == :unknown_state && User.current.logged? && !unfinished_requests.include?(params[:state])
  end

  def unfinished_requests
    RedmineOidcSync::Flow::UnfinishedRequests.new(session)
  end

  def check_still_allowed(authorization, handler)
    unless authorization.provider.enabled? || handler.allows_disabled_provider?
      raise RedmineOidcSync::Error, :provider_off
    end
    return unless handler.bound_to_user?

    raise RedmineOidcSync::Error, :other_user if authorization.user_id != (User.current.id if User.current.logged?)
  end
end
