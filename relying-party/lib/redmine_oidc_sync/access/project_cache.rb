# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Loads projects on demand, so that the cost of a push does not grow with the number of projects.
    class ProjectCache
      def initialize
        @ids = {}
        @records = {}
      end

      # @param identifiers [Array<String>] those that {#id_of} is about to be asked for
      # @return [void]
      def fetch(identifiers)
        missing = identifiers.reject { |identifier| @complete || @ids.key?(identifier) }
        return if missing.empty?

        found = Project.where(identifier: missing).index_by(&:identifier)
        missing.each { |identifier| @ids[identifier] = found[identifier]&.id }
        @records.update(found.values.index_by(&:id))
      end

      # Loads every identifier at once, for read-only work on many subjects.
      # @return [self]
      def fetch_all_ids
        @complete = true
        @ids = Project.pluck(:identifier, :id).to_h
        self
      end

      # @param ids [Array<Integer>] those that {#[]} is about to be asked for
      # @return [void]
      def fetch_ids(ids)
        missing = ids.uniq - @records.keys
        @records.update(Project.where(id: missing).index_by(&:id)) if missing.many?
      end

      # @param identifier [String] one that has been fetched
      # @return [Integer, nil]
      def id_of(identifier)
        @ids[identifier]
      end

      # @param id [Integer]
      # @return [Project]
      def [](id)
        @records[id] ||= Project.find(id)
      end
    end
  end
end
