# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # Detects drift: whether pushing a subject's last state again would change anything in Redmine. It compares
    # against rows that were read for the whole page. It makes a full dry run only when a known problem may explain
    # a difference. {RangeDigests} must cover each row that it reads.
    class DriftDetector
      BLOCKING_PROBLEMS = %w[last_administrator address_taken login_in_use invalid_profile].freeze

      # @param provider [OidcProvider]
      # @param identities [Array<OidcIdentity>] a page
      # @param current_by_user [Hash{Integer => Access::CurrentAccess}] of their accounts
      def initialize(provider, identities, current_by_user)
        @identities = identities
        @current_by_user = current_by_user
        lookup = Access::LookupCache.new(Access::ProjectCache.new.fetch_all_ids)
        @resolver = Access::DesiredAccessResolver.new(provider, lookup)
        @resolver.preload(identities.map(&:state))
        @settings_digest = provider.access_digest
        @precheck = ProvisioningPrecheck.new(provider, identities.reject(&:user_id))
        @outdated_leavers = OidcLeaver.outdated(identities.reject(&:user_id))
      end

      # @param identity [OidcIdentity] one of the page
      # @return [Boolean]
      def call(identity)
        return true if answer_outdated?(identity)

        desired = @resolver.resolve(identity)
        return would_get_account?(identity, desired) unless identity.user_id

        current = @current_by_user[identity.user_id]
        current.nil? || (differs?(identity, desired, current) && (!blocked?(identity) || would_change?(identity)))
      end

      private

      def answer_outdated?(identity)
        identity.digest.nil? || identity.settings_digest != @settings_digest || @outdated_leavers.include?(identity.id)
      end

      def would_get_account?(identity, desired)
        @resolver.account_allowed?(desired, signing_in: false) && @precheck.possible?(identity) &&
          would_change?(identity)
      end

      def differs?(identity, desired, current)
        current.plan(identity, desired).any? || current.profile_differences(identity).any? ||
          (current.profile_follows?(identity) && custom_fields_differ?(identity)) ||
          Access::GroupCreator.new(@resolver, desired).drafts.any?
      end

      def custom_fields_differ?(identity)
        @custom_values ||= @resolver.custom_fields.stored(@current_by_user.keys)
        @resolver.custom_fields.differences(identity, @custom_values[identity.user_id]).any?
      end

      def blocked?(identity)
        @blocked_ids ||= OidcProblem.where(identity_id: @identities.map(&:id), code: BLOCKING_PROBLEMS)
                                    .pluck(:identity_id).to_set
        @blocked_ids.include?(identity.id)
      end

      def would_change?(identity)
        Access::ApplyAccess.new(identity, @resolver, source: :push, dry_run: true).call.changes.any?
      end
    end
  end
end
