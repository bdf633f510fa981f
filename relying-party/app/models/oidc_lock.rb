# frozen_string_literal: true

require 'zlib'

# A table of one row, which every change of access locks first. See RedmineOidcSync::Storage::AccessLock.
class OidcLock < RedmineOidcSync::Compat::Record
  ID = 1
  # Keeps our advisory locks apart from those of other plugins. It spells "oidc".
  ADVISORY_CLASS = 0x6f696463

  class << self
    # Waits until no other transaction has the lock.
    # @return [void]
    def take
      return connection.execute(lock_table('EXCLUSIVE')) if Redmine::Database.postgresql?
      # An update, because SQLite ignores FOR UPDATE.
      return if where(id: ID).update_all(taken: 1).positive?

      # A database that was loaded from a schema file has no rows.
      create_or_find_by!(id: ID).lock!
    end

    # PostgreSQL only. It serves waiters in order, so sharers cannot starve {.take}. This mode also excludes a process
    # of 0.1.0, which updates the row. Reads must show what was committed before a claim, whatever the site's default.
    # @return [void]
    def share
      connection.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED; #{lock_table('SHARE')}")
    end

    # PostgreSQL only. Two names with one checksum just conflict without need.
    #
    # @param names [Array<String>]
    # @return [Boolean] whether this transaction now has them all
    def claim(names)
      calls = names.map { |name| "pg_try_advisory_xact_lock(#{ADVISORY_CLASS}, #{Zlib.crc32(name) >> 1})" }
      connection.select_value("SELECT #{calls.join(' AND ')}") == true
    end

    private

    def lock_table(mode)
      "LOCK TABLE #{quoted_table_name} IN #{mode} MODE"
    end
  end
end
