# frozen_string_literal: true

module RedmineOidcSync
  module Accounts
    # Finds an account for a subject that has none: an existing one with the same email, or a new one. Saves
    # nothing.
    class AccountFinder
      # Has a `user`, which may be a new record, or else a `problem`. `matches` are the accounts to propose, as
      # evidence by account id, or nil to leave the subject's proposals alone. `origin` is as in {OidcProposal}.
      Found = Struct.new(:user, :problem, :matches, :origin)

      # @param provider [OidcProvider]
      # @return [ActiveRecord::Relation] the accounts that {ConflictingAccounts#linkable} can return
      def self.linkable(provider)
        User.active.where(Administrators.columns.index_with(false))
            .where.not(id: provider.identities.linked.select(:user_id))
      end

      # @param identity [OidcIdentity]
      # @param resolver [Access::DesiredAccessResolver] for its caches
      def initialize(identity, resolver)
        @identity = identity
        @resolver = resolver
        @provider = identity.provider
        @profile = Profile.new(identity)
        @proposals = resolver.proposals.of(identity)
        @dismissed_ids = @proposals.select(&:dismissed?).map(&:user_id)
        @conflicts = ConflictingAccounts.new(identity, @dismissed_ids)
      end

      # @return [Found]
      def call
        claim_names
        owner = @conflicts.linkable
        Storage::AccessLock.exclusive! if owner
        return @resolver.proposals.disputed?(@identity, owner) ? refuse(match_waiting) : Found.new(owner) if owner
        return Found.new(nil, match_waiting) if waiting?
        return refuse(conflict(:provisioning_off, @identity.label)) if @provider.provisioning == 'off'

        user = new_user
        acceptable?(user) ? create_or_propose(user) : refuse(problem_of(user))
      end

      private

      # No index keeps logins and emails unique. Beyond ASCII, the database and Redmine decide which are the same.
      def claim_names
        email = @profile.email.to_s.strip
        Storage::AccessLock.exclusive! unless email.ascii_only?
        names = @profile.logins.map { |login| "login #{login.downcase}" }
        Storage::AccessLock.claim(email.empty? ? names : names << "email #{email}")
      end

      def match_waiting
        detail = @proposals.any?(&:awaiting_confirmation?) ? :confirmation : (:match_again if awaits_wizard?)
        Problem.new(:match_waiting, @identity.to_s, '', detail)
      end

      def waiting?
        @proposals.any?(&:blocking?) || awaits_wizard?
      end

      def awaits_wizard?
        @proposals.any?(&:dismissed_during_migration?) && @provider.migration?
      end

      def create_or_propose(user)
        return Found.new(nil, match_waiting, similar, 'similar') if @provider.migration? && similar.any?

        Found.new(user, nil, similar, 'duplicate')
      end

      def refuse(problem)
        matches = @conflicts.matches.merge(similar) { |_, evidence, more| evidence | more }
        Found.new(nil, problem, matches, 'refusal')
      end

      def similar
        @similar ||= @identity.unlinked_at ? {} : @resolver.similar_accounts.of(@identity, except: @dismissed_ids)
      end

      # With a NULL salt, Redmine.pm answers 500 where it should refuse.
      def new_user
        login = free_login
        names = @profile.attributes
        firstname = names.key?(:lastname) ? Profile::NO_NAME : login[0, Profile.name_limits[:firstname]]
        status = @provider.provisioning == 'approval' ? User::STATUS_REGISTERED : User::STATUS_ACTIVE
        User.new(login: login, firstname: firstname, lastname: Profile::NO_NAME, status: status, salt: '',
                 language: Setting.default_language, email_address: EmailAddress.new(is_default: true), **names)
      end

      # Custom fields keep nobody out. Claims fill them afterwards, or else Redmine asks for them.
      def acceptable?(user)
        return true if user.valid?

        user.custom_field_values.each do |value|
          field = value.custom_field
          field.validate_custom_value(value).each { |fault| user.errors.delete(field.name, fault) }
        end
        user.errors.empty?
      end

      def free_login
        *preferred, last_resort = @profile.logins
        preferred.find { |candidate| User.find_by_login(candidate).nil? } || last_resort
      end

      def problem_of(user)
        return conflict(:login_taken, user.login) if user.errors.of_kind?(:login, :taken)
        return conflict(:address_taken, user.mail) if user.email_address.errors.of_kind?(:address, :taken)

        Problem.new(:invalid_profile, user.login, user.errors.full_messages.join('; '), invalid_part(user))
      end

      def conflict(code, value)
        Problem.new(code, value, @conflicts.closest&.login, @conflicts.detail)
      end

      def invalid_part(user)
        return :no_email if user.mail.blank?

        :email_rejected if user.email_address.errors.any?
      end
    end
  end
end
