# frozen_string_literal: true

module RedmineOidcSync
  module Accounts
    # Gives an account an email or a login that another account may still have, as when two people swap theirs. The
    # other account gives the value up only if its own provider says that it has another one, and it can get that one
    # at the same time.
    class UniqueFieldUpdate
      # The most accounts that change together, so that the access lock is not held for long.
      MAX_ACCOUNTS = 100

      # One account's change. `identity` is nil for the account that the caller updates.
      Step = Struct.new(:user, :draft, :identity)

      # @param field [UniqueField]
      # @param source [Symbol] for the audit trail of the other accounts
      def initialize(field, source:, dry_run:)
        @field = field
        @source = source
        @dry_run = dry_run
      end

      # @param user [User]
      # @param value [String]
      # @return [Problem, nil] nil on success
      def call(user, value)
        Storage::AccessLock.exclusive!
        first = Step.new(user, @field.draft(user, value))
        faults = @field.faults(first.draft)
        return Problem.new(:invalid_profile, user.login, faults.join('; ')) if faults.any?

        steps = steps_from(first) or return Problem.new(@field.problem_code, value)
        write(steps) unless @dry_run
        nil
      end

      private

      # Goes from each account to the one that has its new value, until a value is free or is the first account's.
      def steps_from(first)
        steps = [first]
        while @field.taken?(steps.last.draft)
          holder = @field.holder(steps.last.draft)
          break if holder == first.user
          return if steps.size == MAX_ACCOUNTS || steps.map(&:user).include?(holder)

          steps << (step_of(holder) or return)
        end
        steps
      end

      def step_of(user)
        identity, value = user && @field.wanted_by(user)
        draft = identity && @field.draft(user, value)
        Step.new(user, draft, identity) if draft && @field.faults(draft).empty?
      end

      def write(steps)
        freed = value_of(steps.first.user)
        steps.each { |step| save(step) }
        MAX_ACCOUNTS.times do
          step = waiting_for(freed, except: steps.first.user) or break
          freed = value_of(step.user)
          save(step)
        end
      end

      # An account that was refused this value earlier, and can have it now. The caller's account is left out,
      # because its newest state is not stored yet.
      def waiting_for(value, except:)
        refused = OidcProblem.where(code: @field.problem_code).where('LOWER(value) = LOWER(?)', value)
        User.where(id: OidcIdentity.where(id: refused.select(:identity_id)).select(:user_id)).where.not(id: except.id)
            .order(:id).filter_map { |user| step_of(user) }.find { |step| !@field.taken?(step.draft) }
      end

      def value_of(user)
        user.public_send(@field.name).to_s
      end

      # Without validation, because in a swap the value is taken until the last account is saved.
      def save(step)
        step.draft.save!(validate: false)
        step.user.reload
        record(step.identity, step.user) if step.identity
      end

      def record(identity, user)
        identity.problems.where(code: @field.problem_code).delete_all
        # Keycloak's last answer for this subject has the problem, so the next reconciliation is to ask again.
        identity.update_columns(digest: nil)
        Audit.record(:access_change, provider: identity.provider, user: user, subject: identity.subject, actor: nil,
                                     source: @source, reason: :update_profile, detail: Profile::NAMES[@field.name])
      end
    end
  end
end
