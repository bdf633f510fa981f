# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Moves an account to the new subject of the same person. Keycloak gives an LDAP user a new subject each time
    # that it imports them, and the id of their directory entry proves who they are. Call it inside
    # {Storage::AccessLock}, unless it is a dry run.
    class Succession
      # @return [OidcIdentity, nil] the linked identity of the same person, if this one has no account
      attr_reader :predecessor

      # @param identity [OidcIdentity] with its newest state
      # @param source [Symbol] `:push` or `:sign_in`
      # @param replaces [Array<String>] subjects that the provider names as this person's earlier ones
      def initialize(identity, source:, dry_run:, replaces: [])
        @identity = identity
        @source = source
        @dry_run = dry_run
        @replaces = replaces
        @predecessor = find_predecessor unless identity.user_id
        Storage::AccessLock.exclusive! if @predecessor
      end

      # @return [Array(OidcIdentity, Array<Change>)] the identity to apply, and the change of account if there is one
      def call
        return [@identity, []] unless @predecessor
        return [retire, []] if replaced?

        inherit_state
        change = Change.new(:update, :account, @predecessor.user.login)
        [@dry_run ? @predecessor.with_state_of(@identity) : move, [change]]
      end

      private

      # The claims keep out a push that is giving this person an account under another subject.
      def find_predecessor
        names = @replaces.map { |subject| ClaimSubjects.name_of(@identity.provider, subject) }
        names << "directory #{@identity.directory_id}" if @identity.directory_id
        return if names.empty?

        Storage::AccessLock.claim(names)
        linked = @identity.provider.identities.joins(:user).readonly(false)
        named = linked.find_by(subject: @replaces) if @replaces.any?
        named || (linked.find_by(directory_id: @identity.directory_id) if @identity.directory_id)
      end

      # A late push about the subject that the account has left must neither take it back nor make another account.
      def replaced?
        @source == :push && @identity.unlinked_at.present? && @replaces.exclude?(@predecessor.subject)
      end

      def retire
        @identity.tap { @identity.assign_attributes(status: 'deleted', state: {}) }
      end

      # What the new state leaves out stays as it was. An outdated token has brought no state at all.
      def inherit_state
        @identity.directory_id ||= @predecessor.directory_id
        @identity.assign_attributes(@predecessor.slice(:status, :held_changes)) unless @identity.state_known?
        @identity.state = @identity.active? ? @predecessor.state.except('unread').merge(@identity.state) : {}
      end

      def move
        @identity.save!
        @predecessor.advance({}, as_of: [@predecessor.as_of, @identity.as_of].max, status: 'deleted')
        Links.move(from: @predecessor, to: @identity, source: @source)
        @identity.save!
        OidcProposal.settled_by(@identity).delete_all
        Audit.record(:link, provider: @identity.provider, user: @identity.user, subject: @identity.subject,
                            source: @source, reason: :same_directory_entry, actor: nil)
        @identity
      end
    end
  end
end
