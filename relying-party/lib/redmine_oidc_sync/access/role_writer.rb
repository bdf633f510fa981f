# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Changes a user's own roles in one project. Like Redmine's form, it saves or destroys the membership once, so that
    # every callback sees the finished change. It avoids `role_ids=`, which rewrites the membership's other roles.
    class RoleWriter
      # @param user [User]
      # @param project [Project]
      # @param new_account [Boolean] whether it had no membership a moment ago
      def initialize(user, project, new_account: false)
        @user = user
        @project = project
        @new_account = new_account
      end

      # @param add [Array<Role>]
      # @param remove [Array<Integer>] ids of the membership's rows
      # @return [Array<MemberRole>] the new row of each added role
      def call(add:, remove:)
        (create(add) if @new_account) || change(add, remove)
      end

      private

      # Redmine's validation finds a membership that a group, a parent project or a plugin has made meanwhile.
      def create(roles)
        use(Member.new)
        rows = add(roles)
        rows if @member.valid? && @member.save!(validate: false)
      end

      def change(roles, remove)
        use(Member.find_by(user_id: @user.id, project_id: @project.id) || Member.new)
        rows = add(roles)
        removed, kept = @member.member_roles.partition { |row| remove.include?(row.id) }
        kept.empty? ? destroy : save(removed)
        rows
      end

      def use(member)
        @member = member
        @member.principal = @user
        @member.project = @project
      end

      def add(roles)
        roles.map { |role| MemberRole.new(member: @member, role: role) }
             .each { |row| @member.new_record? ? @member.member_roles << row : row.save! }
      end

      def destroy
        @member.destroy! if @member.persisted?
      end

      # A membership that another plugin finds invalid must still lose its roles.
      def save(removed)
        removed.each(&:destroy_without_member_removal)
        @member.member_roles.reset if removed.any?
        @member.save!(validate: removed.empty?)
      end
    end
  end
end
