# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Processes many subjects in short transactions: long enough to save most commits, and short enough that others
    # do not wait long for a lock. It gives way to {Storage::UrgentWork}. A subject that fails is rolled back alone.
    class BatchRunner
      TRANSACTION_SECONDS = 0.25
      # SQLite has no lock queue. Waiting writers poll, so they need a pause between transactions to get the lock.
      SQLITE_PAUSE = 0.01
      PRELOAD_SIZE = 10
      # For one batch in all, so that it goes on where sign-ins never stop.
      GIVE_WAY_SECONDS = 1
      GIVE_WAY_POLL = 0.005

      # @param provider [OidcProvider]
      # @param preload [#call, nil] called with the next few items and the resolver, to read their data in bulk
      # @param shared [Boolean] whether the work claims what it reads, as {Storage::AccessLock.share} requires
      def initialize(provider, dry_run: false, preload: nil, shared: false)
        @locking = shared ? :share : :run
        # A caller's transaction would keep its locks while the batch waits.
        @polls_left = OidcLock.connection.current_transaction.joinable? ? 0 : (GIVE_WAY_SECONDS / GIVE_WAY_POLL).round
        @preload = preload
        @provider = provider
        @dry_run = dry_run
        @flush_each_item = false
        @similar_accounts = Accounts::SimilarAccounts.new(provider)
      end

      # @param items [Array]
      # @yieldparam item [Object]
      # @yieldparam resolver [DesiredAccessResolver]
      # @yieldparam inserts [Storage::InsertBuffer]
      # @return [Array] what the block returned for each item, or nil where it failed
      def map(items, &block)
        NotificationThrottle.instance.throttle do
          results = []
          while results.size < items.size
            sleep(SQLITE_PAUSE) if results.any? && Redmine::Database.sqlite?
            give_way
            results.concat(run_transaction(items.drop(results.size), &block))
          end
          results
        end
      end

      private

      def give_way
        while give_way?
          @polls_left -= 1
          sleep(GIVE_WAY_POLL)
        end
      end

      def give_way?
        @polls_left.positive? && Storage::UrgentWork.elsewhere?
      end

      # A dry run takes the lock too. Keycloak holds the removals that it lists, and it would miss those of an account
      # that a push moves to another subject between two of its queries.
      def run_transaction(items, &block)
        Storage::AccessLock.public_send(@locking) do
          Storage::InsertBuffer.collect { |inserts| until_deadline(items, inserts, &block) }
        end
      rescue StandardError => e
        return Array.new(items.size, log_failure(e)) if @flush_each_item || !statement_rejected?(e)

        # Retries with each subject's rows written in its own savepoint, so that only the subject with the rejected
        # row fails.
        @flush_each_item = true
        retry
      end

      def statement_rejected?(error)
        error.is_a?(ActiveRecord::StatementInvalid) && !Storage::AccessLock.contention?(error)
      end

      def until_deadline(items, inserts)
        resolver = DesiredAccessResolver.new(@provider, similar_accounts: @similar_accounts)
        deadline = now + TRANSACTION_SECONDS
        items.each_with_object([]) do |item, results|
          read_ahead(items, results.size, resolver)
          results << run_item(inserts) { yield(item, resolver, inserts) }
          resolver.forget_groups if results.last.nil?
          break results if now > deadline || give_way?
        rescue Storage::AccessLock::ExclusiveNeeded
          # What is done is committed, so that only this item runs again.
          results.empty? ? raise : (break results)
        end
      end

      def read_ahead(items, position, resolver)
        @preload&.call(items[position, PRELOAD_SIZE], resolver) if (position % PRELOAD_SIZE).zero?
      end

      def run_item(inserts)
        @dry_run ? yield : inserts.savepoint { yield.tap { inserts.flush if @flush_each_item } }
      rescue StandardError => e
        e.is_a?(Storage::AccessLock::ExclusiveNeeded) || Storage::AccessLock.contention?(e) ? raise : log_failure(e)
      end

      def log_failure(error)
        Rails.logger.error("OIDC: could not apply a state from provider #{@provider.name}. #{error.class}: " \
                           "#{Text.line(error.message).truncate(500)} at #{error.backtrace&.first}")
        nil
      end

      def now
        Process.clock_gettime(Process::CLOCK_MONOTONIC)
      end
    end
  end
end
