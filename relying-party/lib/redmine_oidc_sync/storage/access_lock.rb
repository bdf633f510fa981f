# frozen_string_literal: true

module RedmineOidcSync
  module Storage
    # Keeps changes of access apart, across all processes. A transaction holds the lock in one of two ways:
    #
    # - {.run} holds it alone. Rules that span subjects need that: the last administrator, linking or moving an
    #   account, swapping logins, creating a group.
    # - {.share} runs beside others on PostgreSQL. It must {.claim} each subject, account or name before it reads it.
    #
    # Nobody waits for a claim, so claims cannot deadlock. A transaction that meets one, or a rule that spans subjects,
    # is rolled back and runs again alone.
    module AccessLock
      ATTEMPTS = 5
      SHARING = :oidc_sharing_access_lock

      # Ends work that cannot go on under the shared lock.
      class ExclusiveNeeded < StandardError; end

      class << self
        # The block runs again after a deadlock, so it must read what it needs itself.
        # @return [Object] what the block returns
        def run(&block)
          exclusive!
          attempts = OidcLock.connection.transaction_open? ? 1 : ATTEMPTS
          begin
            transaction(:take, &block)
          rescue ActiveRecord::ActiveRecordError => e
            raise unless contention?(e) && (attempts -= 1).positive?

            sleep(rand(0.01..0.1))
            retry
          end
        end

        # As {.run}, but first tries the block under the shared lock.
        # @return [Object] what the block returns
        def share(&block)
          return run(&block) if !shareable? || OidcLock.connection.current_transaction.joinable?

          begin
            transaction(:share) { sharing(&block) }
          rescue ExclusiveNeeded, ActiveRecord::TransactionRollbackError, ActiveRecord::LockWaitTimeout
            run(&block)
          end
        end

        # SQLite has one writer. MySQL and MariaDB have no lock on a name that ends with the transaction, and by
        # default would not show what was committed just before a claim.
        #
        # @return [Boolean] whether the database lets transactions share the lock
        def shareable?
          Redmine::Database.postgresql?
        end

        # Reserves names until the end of the transaction. Does nothing unless the lock is shared.
        #
        # @param names [Array<String>]
        # @return [void]
        # @raise [ExclusiveNeeded] if another transaction has one of them
        def claim(names)
          raise ExclusiveNeeded if Thread.current[SHARING] && names.any? && !OidcLock.claim(names)
        end

        # Call it before a rule that spans subjects.
        #
        # @return [void]
        # @raise [ExclusiveNeeded] if the lock is shared
        def exclusive!
          raise ExclusiveNeeded if Thread.current[SHARING]
        end

        # @param dry_run [Boolean] a preview only reads, so it takes no lock
        # @return [Object] what the block returns
        def share_unless(dry_run, &block)
          dry_run ? yield : share(&block)
        end

        # @param error [Exception]
        # @return [Boolean] whether it is a lock conflict, which ends the transaction and is worth a retry
        def contention?(error)
          error.is_a?(ActiveRecord::TransactionRollbackError) || error.is_a?(ActiveRecord::LockWaitTimeout) ||
            (Object.const_defined?(:SQLite3) && error.cause.is_a?(::SQLite3::BusyException))
        end

        private

        def transaction(way)
          OidcLock.uncached do
            OidcLock.transaction(requires_new: true) do
              OidcLock.public_send(way)
              yield
            end
          end
        end

        # Ends before the commit, whose callbacks may take the lock again.
        def sharing
          Thread.current[SHARING] = true
          yield
        ensure
          Thread.current[SHARING] = nil
        end
      end
    end
  end
end
