# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # Digests, for each range of subjects, every row from which {Inventory} describes them. It reads the rows
    # themselves, so it also notices an edit made straight in the database. Whatever {DriftDetector} comes to read must
    # be added here.
    class RangeDigests
      # A subject's range is its first two characters, if they are one of these.
      RANGES = Array.new(256) { |number| format('%02x', number) }.freeze
      IDENTITY_COLUMNS = %w[id subject user_id status state digest settings_digest linked_at].freeze
      GRANT_COLUMNS = %w[user_id identity_id kind project_id item_id manual member_role_id].freeze

      # Leaves out the subjects that these ranges' digests speak for. They do not speak for one who has no account or
      # a blocking problem, because that depends on other people's accounts.
      #
      # @param identities [ActiveRecord::Relation]
      # @param ranges [Array<String>]
      # @return [ActiveRecord::Relation]
      def self.outside(identities, ranges)
        return identities if ranges.empty?

        blocked = OidcProblem.where(code: DriftDetector::BLOCKING_PROBLEMS).select(:identity_id)
        identities.where('SUBSTR(subject, 1, 2) NOT IN (?) OR user_id IS NULL OR id IN (?)', ranges, blocked)
      end

      # @param provider [OidcProvider]
      def initialize(provider)
        @provider = provider
        @identities = OidcIdentity.where(provider_id: provider.id)
      end

      # @return [Hash{String => String}] by range; empty if the database cannot compute them
      def call
        return {} unless Storage::GroupedDigest.available?

        shared = digest(settings + catalog + custom_fields)
        parts = [own_rows, accounts, emails, roles, groups, grants, other_links, problems, custom_values, sessions]
        RANGES.index_with { |range| digest([shared, *parts.pluck(range)]) }
      end

      private

      def digest(values)
        OpenSSL::Digest.hexdigest('SHA256', values.inspect)[0, 32]
      end

      def settings
        [Redmine::VERSION.to_s, Redmine::Plugin.all.map { |plugin| [plugin.id, plugin.version] },
         @provider.access_digest, @provider.slice(:preset, :settings), OidcProvider.enabled.order(:id).ids]
      end

      def catalog
        [Project.order(:id).pluck(:id, :identifier), Role.order(:id).pluck(:id, :name, :builtin),
         Group.order(:id).pluck(:id, :type, :lastname), OidcFormerName.item_ids]
      end

      def custom_fields
        return [] if @provider.custom_field_claims.empty?

        UserCustomField.order(:id).map { [_1.id, _1.name, _1.field_format, _1.multiple?, _1.possible_values_options] }
      end

      # Not `as_of` itself, which each refresh of a token moves.
      def own_rows
        by_range(@identities, columns(OidcIdentity.table_name, IDENTITY_COLUMNS) + ['as_of > 0'])
      end

      def accounts
        of_accounts(User.table_name, [:type, *Access::CurrentAccessQuery::COLUMNS, *Administrators.columns], key: :id)
      end

      def emails
        of_accounts(EmailAddress.table_name, %w[user_id address is_default])
      end

      def roles
        rows = joined(Member.table_name).joins("JOIN #{MemberRole.table_name} r ON r.member_id = t.id")
        by_range(rows, %w[t.user_id t.project_id r.id r.role_id r.inherited_from])
      end

      def groups
        of_accounts(User.reflect_on_association(:groups).join_table, %w[user_id group_id])
      end

      def grants
        of_accounts(OidcGrant.table_name, GRANT_COLUMNS)
      end

      def other_links
        rows = joined(OidcIdentity.table_name).where('t.provider_id <> ?', @provider.id)
        by_range(rows, %w[t.id t.user_id t.provider_id t.linked_at])
      end

      def problems
        rows = @identities.joins(:problems).merge(OidcProblem.where(code: DriftDetector::BLOCKING_PROBLEMS))
        by_range(rows, %w[identity_id code])
      end

      def custom_values
        return {} if @provider.custom_field_claims.empty?

        rows = joined(CustomValue.table_name, :customized_id).where(t: { customized_type: 'Principal' })
        by_range(rows, %w[t.customized_id t.custom_field_id t.value])
      end

      def sessions
        live = OidcSession.live.where(provider_id: @provider.id).select(:subject, :sid).to_sql
        rows = @identities.joins("JOIN (#{live}) t ON t.subject = #{OidcIdentity.table_name}.subject")
        by_range(rows, %w[t.subject t.sid])
      end

      def of_accounts(table, names, key: :user_id)
        by_range(joined(table, key), columns('t', names))
      end

      def joined(table, key = :user_id)
        @identities.joins("JOIN #{table} t ON t.#{key} = #{OidcIdentity.table_name}.user_id")
      end

      def columns(table, names)
        names.map { |name| "#{table}.#{OidcIdentity.connection.quote_column_name(name)}" }
      end

      def by_range(rows, columns)
        Storage::GroupedDigest.call(rows, "SUBSTR(#{OidcIdentity.table_name}.subject, 1, 2)", columns)
      end
    end
  end
end
