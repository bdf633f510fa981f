# frozen_string_literal: true

module RedmineOidcSync
  module Accounts
    # Reads and writes a provider's proposals during one transaction. A provider that has none costs one query,
    # however many accounts are created.
    class Proposals
      # @param provider [OidcProvider]
      def initialize(provider)
        @provider = provider
      end

      # @param identity [OidcIdentity]
      # @return [Array<OidcProposal>] the subject's, also those that were dismissed
      def of(identity)
        any? ? rows.where(subject: identity.subject).order(:id).to_a : []
      end

      # @param identity [OidcIdentity]
      # @param user [User]
      # @return [Boolean] whether the wizard proposes another account for the subject, or the reverse
      def disputed?(identity, user)
        wizards = rows.waiting.where(origin: 'wizard')
        any? && (wizards.where(subject: identity.subject).where.not(user_id: user.id).exists? ||
                 wizards.where(user_id: user.id).where.not(subject: identity.subject).exists?)
      end

      # Stores what the search for an account found. Writes nothing when that is the same as before.
      #
      # @param identity [OidcIdentity] linked, if an account was found or created
      # @param found [AccountFinder::Found]
      # @return [void]
      def record(identity, found)
        OidcProposal.settled_by(identity).delete_all if found.user && any?
        return unless found.matches

        stored = of(identity).index_by(&:user_id)
        stored.except(*found.matches.keys).each_value { |row| row.delete if open_from_refusal?(row) }
        found.matches.each { |user_id, evidence| store(stored[user_id], identity, user_id, evidence, found.origin) }
      end

      private

      def rows
        OidcProposal.where(provider_id: @provider.id)
      end

      def any?
        @any = rows.exists? if @any.nil?
        @any
      end

      def open_from_refusal?(row)
        row.origin == 'refusal' && !row.dismissed?
      end

      def store(row, identity, user_id, evidence, origin)
        return if row && !open_from_refusal?(row)

        # Other transactions may have noted that there is none.
        Storage::AccessLock.exclusive! unless row
        @any = true
        row ||= rows.new(subject: identity.subject, user_id: user_id)
        row.update!(label: identity.description, evidence: evidence, origin: origin)
      end
    end
  end
end
