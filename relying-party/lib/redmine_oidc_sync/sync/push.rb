# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # The `push` action: applies the desired state of a batch of subjects, and returns a result for each.
    class Push
      MAX_SUBJECTS = 500
      # A push of at most so many subjects is taken for a change that someone is waiting for.
      URGENT_SUBJECTS = 4

      # @param provider [OidcProvider]
      # @param message [MessageParams]
      # @raise [InvalidMessageError]
      def initialize(provider, message)
        @provider = provider
        @subjects = message.list('subjects', maximum: MAX_SUBJECTS, required: true)
        @dry_run = message.flag('dry_run')
        @reader = Claims::ClaimReader.new(provider)
        @admission = Access::Admission.new(provider)
        @settings_digest = provider.access_digest
      end

      # @return [Boolean] whether batches should give way to it
      def urgent?
        !@dry_run && @subjects.size <= URGENT_SUBJECTS
      end

      # @return [Hash]
      def call
        results = @subjects.zip(recording_time { apply_all }).map do |json, result|
          { sub: subject_of(json), **(result || unapplied(:failed, Problem.new(:internal_error))) }
        end
        results = SettledSwaps.new(@provider).call(results) unless @dry_run
        Rails.logger.info("OIDC: #{@dry_run ? 'dry run' : 'push'} from provider #{@provider.name}: " \
                          "#{results.pluck(:outcome).tally.map { |outcome, count| "#{count} #{outcome}" }.join(', ')}")
        { subjects: results }
      end

      private

      # The first push changes how tokens are read, so it is recorded at once. A later one does not wait for that.
      def recording_time
        return yield if @dry_run

        first = @provider.last_push_at.nil?
        @provider.update_columns(last_push_at: Time.current) if first
        yield.tap { @provider.update_columns(last_push_at: Time.current) unless first }
      end

      def shared?
        true
      end

      def apply_all
        parsed = @subjects.map { |json| read(json) }
        batch = Access::BatchRunner.new(@provider, dry_run: @dry_run, preload: method(:preload), shared: shared?)
        batch.map(parsed) do |pushed, resolver, inserts|
          pushed.is_a?(PushedSubject) ? apply_subject(pushed, resolver, inserts) : unapplied(:invalid, pushed)
        end
      end

      def read(json, type = PushedSubject)
        type.new(json, @reader)
      rescue InvalidMessageError => e
        Problem.new(:invalid_subject, '', e.message)
      end

      def preload(upcoming, resolver)
        parsed = upcoming.grep(PushedSubject)
        resolver.preload(parsed.map(&:values))
        @identities = Access::ClaimSubjects.call(@provider, parsed.map(&:subject))
      end

      # A preloaded identity is used once, so a subject that occurs twice in a batch is read again.
      def identity_of(subject)
        @identities.delete(subject) || Access::ClaimSubjects.one(@provider, subject)
      end

      def apply_subject(pushed, resolver, inserts)
        identity = identity_of(pushed.subject)
        identity.sign_out(pushed.signed_out_at)
        ended = end_sessions(pushed, inserts)
        stale = pushed.as_of < identity.as_of
        result = stale ? skip_stale(identity) : apply(identity, pushed, resolver, inserts)
        result.report(*ended)
        answer(result, stale)
      end

      def answer(result, stale)
        { outcome: stale ? :stale : outcome(result), login: result.user&.login, changes: result.changes,
          problems: result.problems }.compact
      end

      def end_sessions(pushed, inserts)
        sessions = OidcSession.end_by_sid(@provider, pushed.ended_sessions, as_of: pushed.as_of, dry_run: @dry_run)
        sessions.map do |session|
          unless @dry_run
            inserts.flush # Keeps the audit trail in order.
            Audit.record(:session_ended, provider: @provider, user: session.user, subject: session.subject,
                                         source: :push, actor: nil)
          end
          Change.new(:remove, :session, session.sid)
        end
      end

      def skip_stale(identity)
        identity.save! if identity.changed? && !@dry_run
        Access::Result.new(identity, user: identity.user)
      end

      def apply(identity, pushed, resolver, inserts)
        advance(identity, pushed)
        identity, moved = succeed(identity, pushed, inserts)
        @admission.end_sessions(identity, source: :push) unless @dry_run
        Access::ApplyAccess.new(identity, resolver, source: :push, dry_run: @dry_run).call_with(inserts)
                           .tap { |result| result.changes.unshift(*moved) }
      end

      def succeed(identity, pushed, inserts)
        succession = Access::Succession.new(identity, source: :push, dry_run: @dry_run, replaces: pushed.replaces)
        if succession.predecessor
          # The predecessor may be in this batch too, with buffered grants or a row that was read ahead.
          inserts.flush
          @identities.delete(succession.predecessor.subject)
        end
        succession.call
      end

      def advance(identity, pushed)
        # Before the digest is assigned, because forgetting an account clears the digest.
        identity.forget_deleted_account! unless @dry_run
        values = Claims::FieldClaims.of_push(identity.state, pushed.values)
        identity.advance(values, as_of: pushed.as_of, status: pushed.status)
        identity.assign_attributes(digest: pushed.digest, settings_digest: @settings_digest,
                                   held_changes: pushed.hold.presence)
      end

      def outcome(result)
        return :no_account unless result.user

        result.changes.any? ? :applied : :unchanged
      end

      def unapplied(outcome, problem)
        { outcome: outcome, changes: [], problems: [problem] }
      end

      def subject_of(json)
        json['sub'].scrub[0, 1000] if json.is_a?(Hash) && json['sub'].is_a?(String)
      end
    end
  end
end
