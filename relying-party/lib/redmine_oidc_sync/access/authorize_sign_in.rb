# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Applies the verified claims of a sign-in or a token refresh to the account, and decides whether the user may
    # come in.
    class AuthorizeSignIn
      # In a dry run the account is still locked, and this change shows that it would be unlocked.
      UNLOCK = Change.new(:remove, :lock).freeze

      # @param provider [OidcProvider]
      # @param claims [Hash] verified
      # @param source [Symbol] `:sign_in`, or `:refresh`, which never links or creates an account
      # @param dry_run [Boolean] returns the same result, and writes nothing
      # @param partial [Boolean] true without an ID token: a claim that is absent is then not known, rather than gone
      # @return [Result]
      def self.call(provider, claims, source: :sign_in, dry_run: false, partial: false)
        new(provider, claims, source: source, dry_run: dry_run, partial: partial).call
      end

      # As {.call}, but raises when the sign-in is refused.
      #
      # @return [User]
      # @raise [AccountRejectedError]
      def self.call!(provider, claims, **options)
        result = call(provider, claims, **options)
        return result.user if result.ok?

        raise AccountRejectedError.new(result.refusal, text: result.message, subject: result.identity.subject)
      end

      def initialize(provider, claims, source:, dry_run:, partial:)
        @provider = provider
        @admission = Admission.new(provider)
        @given_claims = partial ? claims : @admission.complete(claims)
        @partial = partial
        @source = source
        @dry_run = dry_run
      end

      # @return [Result]
      def call
        result = NotificationThrottle.instance.throttle do
          Storage::UrgentWork.announce { Storage::AccessLock.share_unless(@dry_run) { decide } }
        end
        Mailer.deliver_account_activation_request(result.user) if @first_sign_in && result.refusal == :awaiting_approval
        result
      end

      private

      def decide
        @claims = @given_claims # This may run twice.
        keep_email_proof if @source == :refresh && !@partial
        identity = StoreTokenClaims.new(@provider, @claims, partial: @partial).call
        problem = admission_problem(identity) if identity.active?
        result = problem ? refuse_admission(identity, problem) : apply_claims(succeed(identity))
        OidcRefusal.record(result.identity, result.refusal_problem) if @source == :sign_in && !@dry_run
        result
      end

      def keep_email_proof
        identity = ClaimSubjects.one(@provider, @provider.subject_of(@claims))
        @claims = @admission.with_email_proof(@claims, identity.state)
      end

      def admission_problem(identity)
        @admission.fill_in(identity, @claims)
        known = @source == :refresh ? identity.state : {}
        (@admission.refusal(@claims, known) unless @partial) || @admission.exclusion(identity)
      end

      # An account loses what the provider granted it, or its API key would still have those roles.
      def refuse_admission(identity, problem)
        result = Result.new(identity, user: identity.user)
        if identity.user && @admission.exclusion(identity)
          result = ApplyAccess.new(identity, DesiredAccessResolver.new(identity.provider), source: @source,
                                                                                           dry_run: @dry_run).call
          @admission.end_sessions(identity, source: @source) unless @dry_run
        end
        result.refuse(problem.code, problem)
      end

      def apply_claims(identity)
        return Result.new(identity, user: identity.user).refuse(:subject_disabled) unless identity.active?

        resolver = DesiredAccessResolver.new(identity.provider)
        result = ApplyAccess.new(identity, resolver, source: @source, dry_run: @dry_run).call
        record_sign_in(identity) if result.user && @source == :sign_in && !@dry_run
        desired = resolver.resolve(identity)
        return refuse_without_role(result, desired) unless resolver.account_allowed?(desired, signing_in: true)

        result.user ? check_account(result) : refuse_without_account(result)
      end

      def succeed(identity)
        return identity unless @source == :sign_in && identity.active?

        Succession.new(identity, source: @source, dry_run: @dry_run).call.first
      end

      def record_sign_in(identity)
        @first_sign_in = identity.last_sign_in_at.nil?
        identity.update_columns(last_sign_in_at: Time.current)
      end

      def refuse_without_role(result, desired)
        missing = desired.problems.find(&:missing?)
        result.refuse(:no_role, Problem.new(:no_role, missing&.value, '', (:missing_role if missing)))
      end

      def refuse_without_account(result)
        problem = result.problems.find(&:no_account?)
        return result.refuse(:not_linked, Problem.new(:provisioning_off)) unless problem

        result.refuse(problem.code == :provisioning_off ? :not_linked : problem.code, problem)
      end

      def check_account(result)
        return result.refuse(:awaiting_approval) if result.user.registered?
        return result unless result.user.locked? && result.changes.exclude?(UNLOCK)

        result.refuse(:account_locked, lock_problem(result.user))
      end

      # An administrator cannot lift the lock of another provider.
      def lock_problem(user)
        locks = OidcGrant.where(user_id: user.id).of(GrantKey::LOCK)
        other = OidcIdentity.of_enabled_providers.where.not(provider_id: @provider.id)
                            .find_by(id: locks.select(:identity_id))
        Problem.new(:account_locked, user.login, other&.provider&.label, (:locked_by_provider if other))
      end
    end
  end
end
