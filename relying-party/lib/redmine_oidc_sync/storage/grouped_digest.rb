# frozen_string_literal: true

module RedmineOidcSync
  module Storage
    # Digests groups of rows inside the database, which is many times faster than reading the rows.
    module GroupedDigest
      class << self
        # @return [Boolean] whether this database has the functions for it
        def available?
          return OidcIdentity.connection.database_version >= 110_000 if Redmine::Database.postgresql?

          Redmine::Database.sqlite? || mysql?
        end

        # @param rows [ActiveRecord::Relation]
        # @param key [String] SQL for the group of a row
        # @param columns [Array<String>] SQL for what to digest
        # @return [Hash{String => String}] by key; a group without rows is missing
        def call(rows, key, columns)
          sql = rows.group(Arel.sql(key)).select(Arel.sql("#{key}, #{aggregate(columns)}")).to_sql
          rows.connection.select_rows(sql).to_h.transform_values { OpenSSL::Digest.hexdigest('SHA256', _1.to_s) }
        end

        private

        def mysql?
          OidcIdentity.connection.adapter_name.match?(/mysql|trilogy/i)
        end

        # A sum does not depend on the order of the rows. SQLite has no hash function, and keeps its order.
        def aggregate(columns)
          if Redmine::Database.postgresql?
            "SUM(hashtextextended(ROW(#{columns.join(', ')})::text, 0))"
          elsif mysql?
            row = "CONCAT_WS(',', #{columns.map { |column| "CAST(QUOTE(#{column}) AS BINARY)" }.join(', ')})"
            "SUM(CAST(CONV(LEFT(SHA2(#{row}, 256), 15), 16, 10) AS UNSIGNED))"
          else
            "GROUP_CONCAT(#{columns.map { |column| "QUOTE(#{column})" }.join(" || ',' || ")}, ';')"
          end
        end
      end
    end
  end
end
