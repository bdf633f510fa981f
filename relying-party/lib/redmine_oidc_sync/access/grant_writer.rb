# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Executes the steps of a plan. It changes Redmine's rows and the identity's {OidcGrant} rows together.
    class GrantWriter
      DEFAULT_ATTRIBUTES = { manual: false, member_role_id: nil, previous_status: nil }.freeze

      # @param identity [OidcIdentity] saved and linked
      # @param current [CurrentAccess] as it was before the first step
      # @param lookup [LookupCache]
      def initialize(identity, current, lookup)
        @identity = identity
        @current = current
        @lookup = lookup
        @account = AccountWriter.new(identity.user)
        @new_grants = []
        @released = []
      end

      # @param steps [Array<Plan::Step>]
      # @param inserts [Storage::InsertBuffer] takes the new grants
      # @return [void]
      def call(steps, inserts)
        roles, others = steps.partition { |step| role_change?(step) }
        removals, others = others.partition { |step| step.action == :remove }
        others.each { |step| send(step.action, step.key) }
        roles.group_by { |step| step.key.project_id }.each { |project_id, changes| change_roles(project_id, changes) }
        removals.each { |step| remove(step.key) }
        delete_released
        inserts.add(OidcGrant, @new_grants)
      end

      private

      def role_change?(step)
        step.key.kind == :project_role && %i[add remove].include?(step.action)
      end

      def change_roles(project_id, steps)
        added, removed = steps.partition { |step| step.action == :add }.map { |part| part.map(&:key) }
        rows = RoleWriter.new(@identity.user, @lookup.projects[project_id], new_account: @current.account.id.nil?)
                         .call(add: added.map { |key| @lookup.role(key.item_id) }, remove: granted_rows(removed))
        added.zip(rows) { |key, row| mark_managed(key, member_role_id: row.id) }
        removed.each { |key| release(key) }
      end

      def granted_rows(keys)
        keys.map { |key| @current.grants_of(key).first.member_role_id }
      end

      def add(key)
        mark_managed(key, @account.add(key))
      end

      # Deletes duplicate rows for the same role, which would otherwise stay manual.
      def adopt(key)
        kept, *duplicates = @current.member_role_ids(key).sort
        MemberRole.where(id: duplicates).destroy_all if duplicates.any?
        mark_managed(key, member_role_id: kept)
      end

      # A grant may exist already: when a row is adopted, or when someone deleted the row that sync had created.
      def mark_managed(key, undo)
        attributes = DEFAULT_ATTRIBUTES.merge(undo)
        existing = @current.grants_of(key)
        OidcGrant.where(user_id: @identity.user_id).of(key).update_all(attributes) if existing.any?
        buffer_grant(key, attributes) if existing.none? { |grant| grant.identity_id == @identity.id }
      end

      def share(key)
        buffer_grant(key, manual: @current.manual?(key), member_role_id: @current.member_role_ids(key).min,
                          previous_status: @current.grants_of(key).first&.previous_status)
      end

      def remove(key)
        @account.remove(@current.grants_of(key).first)
        release(key)
      end

      def release(key)
        @released << key
      end

      # A statement for each kind and role, since a leaver has the same few roles in many projects.
      def delete_released
        @released.group_by { |key| key.columns.except(:project_id) }.each do |columns, keys|
          OidcGrant.where(identity_id: @identity.id, project_id: keys.map(&:project_id), **columns).delete_all
        end
      end

      def buffer_grant(key, attributes)
        @new_grants << { identity_id: @identity.id, user_id: @identity.user_id, created_at: Time.current,
                         **key.columns, **attributes }
      end
    end
  end
end
