# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Makes an account match the desired state of an identity. Sign-ins, refreshes and pushes all use this class.
    # Call it inside {Storage::AccessLock}, unless it is a dry run.
    class ApplyAccess
      ADOPTED_KINDS = %i[project_role group].freeze

      # @param identity [OidcIdentity] with the state to apply; saved here
      # @param resolver [DesiredAccessResolver]
      # @param source [Symbol] for the audit trail: such as `:push`, `:sign_in`, `:refresh` or `:unlink`
      # @param adopt [Boolean] whether manual project roles and groups that are desired too become managed
      # @param desired [DesiredAccess]
      def initialize(identity, resolver, source:, dry_run: false, adopt: false, desired: resolver.resolve(identity))
        @identity = identity
        @resolver = resolver
        @source = source
        @dry_run = dry_run
        @adopt = adopt
        @desired = desired
        @new_identity = identity.new_record?
        @result = Result.new(identity, problems: desired.problems.dup)
      end

      # @return [Result]
      def call
        Storage::InsertBuffer.collect { |inserts| call_with(inserts) }
      end

      # @param inserts [Storage::InsertBuffer] shared with other subjects, and flushed by the caller
      # @return [Result]
      def call_with(inserts)
        @inserts = inserts
        @identity.forget_deleted_account! unless @dry_run
        @result.user = @identity.user || find_or_create_account
        @result.user ? apply(@result.user) : @result.report(*OidcLeaver.of([@identity]).map(&:problem))
        save_outcome unless @dry_run
        @result
      end

      private

      def find_or_create_account
        return if %i[refresh unlink].include?(@source)
        return unless @resolver.account_allowed?(@desired, signing_in: @source == :sign_in)

        found = Accounts::AccountFinder.new(@identity, @resolver).call
        user = found.user
        @result.report(found.problem || Change.new(user.new_record? ? :add : :update, :account, user.login))
        store(found) unless @dry_run
        user
      end

      def store(found)
        link(found.user) if found.user
        @resolver.proposals.record(@identity, found)
      end

      def link(user)
        @provisioned = user.new_record?
        user.save!(validate: false) if @provisioned # The finder has validated it.
        user.email_address.user = user if @provisioned # Or its callback would read the account again.
        @identity.link(user, provisioned: @provisioned)
      end

      # Even a new account may have access already, given by another plugin's callbacks.
      def no_access_yet?(user)
        return user.new_record? unless @provisioned

        return false if Administrators.include?(user) || user.members.load.any?

        @desired.keys.none?(&:group?) || user.groups.none?
      end

      def apply(user)
        empty = no_access_yet?(user)
        current = empty ? CurrentAccess.new : current_access_of(user)
        update_profile(user, current) unless empty || @source == :unlink
        update_custom_fields(user, current)
        create_groups
        steps = plan(current)
        @resolver.lookup.projects.fetch_ids(steps.map { |step| step.key.project_id } - [0])
        steps = steps.select { |step| check_step(step, user) }
        write_steps(steps, current) unless @dry_run
      end

      # A dry run reports the groups as joined.
      def create_groups
        creator = GroupCreator.new(@resolver, @desired)
        return if creator.drafts.empty?

        @result.problems.reject! { |problem| creator.drafts.key?(problem) }
        return @result.report(*creator.drafts.keys.map { Change.new(:add, :group, _1.cause) }) if @dry_run

        creator.call
        @desired = @resolver.resolve(@identity)
      end

      def plan(current)
        steps = current.plan(@identity, @desired)
        return steps unless @adopt

        adopted = @desired.keys.select { |key| ADOPTED_KINDS.include?(key.kind) && current.manual?(key) }
        steps - adopted.map { |key| Plan::Step.new(:share, key) } + adopted.map { |key| Plan::Step.new(:adopt, key) }
      end

      # Flushes first, because a subject can occur twice in a batch and its grants may still be buffered.
      def current_access_of(user)
        @inserts.flush
        CurrentAccess.of(user.id)
      end

      def write_steps(steps, current)
        @identity.save! if @identity.new_record?
        runner = StepRunner.new(@identity, current, @resolver.lookup, @inserts)
        settings = Accounts::MembershipSettings.new(@identity)
        if @identity.active?
          runner.call(steps).each { |key, cause| report_refusal(@resolver.change(:add, key), cause) }
          settings.restore
        elsif steps.any?
          settings.keep { runner.call(steps) }
          Accounts::RevokeCredentials.call(@identity.user) if steps.map(&:key).include?(GrantKey::LOCK)
        end
      end

      def report_refusal(change, cause)
        @result.changes.delete(change)
        @result.report(Problem.new(:refused_grant, change.value, cause))
      end

      def update_profile(user, current)
        update = Accounts::ProfileUpdate.new(user, source: @source, dry_run: @dry_run)
        @result.report(*update.call(current.profile_differences(@identity)))
      end

      # A new account's fields are part of its creation, not changes of their own.
      def update_custom_fields(user, current)
        return if @source == :unlink || !current.profile_follows?(@identity)

        outcomes = Accounts::CustomFieldUpdate.new(@identity, @resolver.custom_fields, dry_run: @dry_run).call(user)
        @result.report(*(user.new_record? || @provisioned ? outcomes.grep(Problem) : outcomes))
      end

      # Adds the step's change, or the problem that blocks it, to the result. Returns whether to take the step.
      def check_step(step, user)
        return true unless %i[add remove adopt].include?(step.action)

        change = @resolver.change(step.action, step.key)
        obstacle = awaiting_approval(change) || last_administrator_problem(change, user)
        @result.report(obstacle || change) unless obstacle == :held
        obstacle.nil?
      end

      def awaiting_approval(change)
        return unless @identity.held_changes&.include?(change.as_json)

        @identity.digest = nil
        :held
      end

      def last_administrator_problem(change, user)
        return unless %i[add_lock remove_admin].include?(change.code) && Administrators.include?(user) && user.active?

        Storage::AccessLock.exclusive!
        Problem.new(:last_administrator, user.login) if Administrators.all.active.where.not(id: user.id).none?
      end

      # Saves the identity, its problems and the audit events. A refused first sign-in stores none of these.
      def save_outcome
        return if @identity.new_record? && @source != :push

        forget_proposals if @identity.status_changed?(to: 'deleted')
        @identity.save! if @identity.changed?
        OidcProblem.replace(@identity, @result.problems) unless @new_identity && @result.problems.empty?
        Audit.record_changes(@identity, @result.changes, @inserts, source: @source)
        ChangeHook.call_after_commit(@result, @source)
      end

      def forget_proposals
        OidcProposal.where(provider_id: @identity.provider_id, subject: @identity.subject).delete_all
      end
    end
  end
end
