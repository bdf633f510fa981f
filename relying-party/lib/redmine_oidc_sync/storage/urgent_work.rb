# frozen_string_literal: true

module RedmineOidcSync
  module Storage
    # Tells the batches on this host that a sign-in or a small push is under way, so that they can commit and stand
    # back. That frees their locks, SQLite's one writer, and the processor. The signal is a shared lock on a file, which
    # reaches every process and ends with its holder. Only speed depends on it, so an unusable file is no error.
    module UrgentWork
      FILE = 'oidc_urgent_work.lock'
      ANNOUNCED = :oidc_urgent_work
      ATTEMPTS = 10

      class << self
        # @return [Object] what the block returns
        def announce
          return yield if Thread.current[ANNOUNCED]

          begin
            Thread.current[ANNOUNCED] = signal || true
            yield
          ensure
            withdraw
          end
        end

        # For work that turns out not to be urgent.
        # @return [void]
        def withdraw
          Thread.current[ANNOUNCED].try(:close)
          Thread.current[ANNOUNCED] = nil
        end

        # @return [Boolean] whether other work is urgent, and this thread's is not
        def elsewhere?
          return false if Thread.current[ANNOUNCED]

          file = open_file
          !file.flock(File::LOCK_EX | File::LOCK_NB)
        rescue SystemCallError
          false
        ensure
          file&.close
        end

        private

        # A batch that looks has the file for a moment. Waiting has a limit, because its process may be frozen.
        def signal
          file = open_file
          ATTEMPTS.times { file.flock(File::LOCK_SH | File::LOCK_NB) ? break : sleep(0.001) }
          file
        rescue SystemCallError
          file
        end

        def open_file
          File.new(Rails.root.join(Rails.application.config.paths['tmp'].first, FILE), File::RDWR | File::CREAT)
        end
      end
    end
  end
end
