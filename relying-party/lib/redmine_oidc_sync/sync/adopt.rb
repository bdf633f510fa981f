# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # The `adopt` action: a push that links each subject to a given account, and makes managed the manual project
    # roles and groups that the state gives too. It never creates an account.
    class Adopt < Push
      # @param (see Push#initialize)
      def initialize(provider, message)
        MigrationConsent.check!(provider)
        super
      end

      private

      def shared?
        false
      end

      def read(json)
        super(json, AdoptedSubject)
      end

      # Identities are not read ahead, because one subject's move changes another's row.
      def preload(upcoming, resolver)
        resolver.preload(upcoming.grep(AdoptedSubject).map(&:values))
      end

      def apply_subject(adopted, resolver, inserts)
        identity = OidcIdentity.of(@provider, adopted.subject)
        stale = adopted.as_of < identity.as_of
        identity.sign_out(adopted.signed_out_at)
        advance(identity, adopted) unless stale
        assignment = assignment(identity, adopted)
        problem = assignment.obstacle || earlier_decision(assignment, identity, adopted)
        return { **unapplied(:no_account, problem), link: :refused } if problem

        ended = end_sessions(adopted, inserts)
        link, result = assign(assignment, identity, resolver, inserts)
        result.report(*ended)
        answer(result, stale && result.changes.empty? && link == :linked).merge(link: link)
      end

      def assignment(identity, adopted)
        Linking::AssignAccount.new(identity, adopted.account_id,
                                   source: :migration, move: adopted.move?, dry_run: @dry_run)
      end

      # A rule in Keycloak does not undo what an administrator decided here.
      def earlier_decision(assignment, identity, adopted)
        return if assignment.linked?

        pair = { provider_id: @provider.id, subject: identity.subject, user_id: adopted.account_id }
        return Problem.new(:match_dismissed, assignment.user.login) if OidcProposal.dismissed.exists?(pair)

        Problem.new(:subject_unlinked, identity.to_s) if identity.unlinked_at && !adopted.move?
      end

      def assign(assignment, identity, resolver, inserts)
        link = needs_confirmation?(assignment, identity) ? :awaiting_confirmation : :linked
        return [link, assignment.call_with(resolver, inserts, adopt: true)] if link == :linked || @dry_run

        [link, Linking::RequestConfirmation.call(identity, assignment.user)]
      end

      # Keycloak's administrator neither gives away nor takes away the link of a Redmine administrator.
      def needs_confirmation?(assignment, identity)
        !assignment.linked? && [assignment.user, identity.user].compact.any? { |user| Administrators.include?(user) }
      end
    end
  end
end
