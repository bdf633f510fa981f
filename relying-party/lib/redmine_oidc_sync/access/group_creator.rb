# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Creates the groups that a provider names and Redmine lacks, for a provider with `create_groups`.
    class GroupCreator
      # @param resolver [DesiredAccessResolver]
      # @param desired [DesiredAccess]
      def initialize(resolver, desired)
        @resolver = resolver
        @missing = resolver.provider.create_groups? ? desired.problems.select { _1.code == :unknown_group } : []
      end

      # @return [Hash{Problem => Group}] not saved. A name that Redmine refuses is left out, and so stays a problem.
      def drafts
        @drafts ||= @missing.select { |problem| whole_name?(problem) }.uniq(&:cause)
                            .index_with { |problem| Group.new(name: Text.line(problem.value)) }
                            .select { |_, group| group.tap(&:validate).errors[:lastname].empty? }
      end

      # A required custom field is left for the administrator who next saves the group.
      #
      # @return [void]
      def call
        Storage::AccessLock.exclusive!
        drafts.each_value { |group| group.save!(validate: false) }
        @resolver.forget_groups
      end

      private

      # A problem holds at most 255 characters of a name.
      def whole_name?(problem)
        problem.value.length < 255 && !LookupCache::ID_SUFFIX.match?(problem.cause)
      end
    end
  end
end
