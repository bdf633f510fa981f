# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # The `inventory` action: lists a page of the subjects that Redmine knows. A subject's digest is included only
    # if its account has not drifted since the last push. On request it gives the {RangeDigests} instead.
    class Inventory
      DEFAULT_LIMIT = 1000
      MAX_LIMIT = 5000

      # @param provider [OidcProvider]
      # @param message [MessageParams]
      # @raise [InvalidMessageError]
      def initialize(provider, message)
        @provider = provider
        @as_of = message.time('as_of') unless message.flag('dry_run')
        @limit = message.integer('limit', range: 1..MAX_LIMIT) || DEFAULT_LIMIT
        @after = message.cursor
        @range_digests = message.flag('range_digests')
        @skip = message.texts('skip', maximum: RangeDigests::RANGES.size) & RangeDigests::RANGES
      end

      # @return [Hash]
      def call
        begin_reconciliation if @as_of
        return { subjects: [], ranges: RangeDigests.new(@provider).call } if @range_digests

        page = RangeDigests.outside(@provider.identities, @skip).where(id: (@after + 1)..)
                           .order(:id).limit(@limit + 1).to_a
        more = page.slice!(@limit)
        # Rails' query cache would copy each of the many rows, and keep them until the request ends.
        { subjects: OidcIdentity.uncached { describe(page) }, next: (page.last.id.to_s if more) }
      end

      private

      def begin_reconciliation
        # Under the lock, so that a concurrent sign-in either commits before this page is read, or sees
        # `inventory_as_of` and ignores a token that is older.
        Storage::AccessLock.run { @provider.advance_time(:inventory_as_of, @as_of) }
        Audit::Retention.current.prune
      end

      def describe(identities)
        current_by_user = Access::CurrentAccessQuery.new(identities.filter_map(&:user_id)).call
        drift = DriftDetector.new(@provider, identities, current_by_user)
        sids = open_sessions(identities.map(&:subject))
        identities.map do |identity|
          current = current_by_user[identity.user_id]
          { sub: identity.subject, digest: (identity.digest unless drift.call(identity)),
            active: !current.nil? && !current.locked?, sessions: sids.fetch(identity.subject, []).map(&:last).uniq }
        end
      end

      def open_sessions(subjects)
        OidcSession.live.where(provider_id: @provider.id, subject: subjects).where.not(sid: nil)
                   .pluck(:subject, :sid).group_by(&:first)
      end
    end
  end
end
