# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Reads identities for a change. Under the shared {Storage::AccessLock} it first claims their subjects, and then
    # their accounts, which another provider's subjects may have too. Linking an account takes the lock alone.
    module ClaimSubjects
      class << self
        # @param provider [OidcProvider]
        # @param subjects [Array<String>]
        # @return [Hash{String => OidcIdentity}] a new one for each subject that has none
        def call(provider, subjects)
          Storage::AccessLock.claim(subjects.map { |subject| name_of(provider, subject) })
          known = read(provider, subjects).index_by(&:subject)
          Storage::AccessLock.claim(known.values.filter_map { |row| "account #{row.user_id}" if row.user_id })
          subjects.index_with do |subject|
            (known[subject] || OidcIdentity.new(subject: subject)).tap { |row| row.provider = provider }
          end
        end

        # @return [OidcIdentity]
        def one(provider, subject)
          call(provider, [subject]).fetch(subject)
        end

        # @return [String] what to claim for a subject
        def name_of(provider, subject)
          "subject #{provider.id} #{subject}"
        end

        private

        # Rails keeps the statement of a find_by, and builds that of a relation each time.
        def read(provider, subjects)
          return OidcIdentity.where(provider_id: provider.id, subject: subjects).to_a unless subjects.one?

          [OidcIdentity.find_by(provider_id: provider.id, subject: subjects.first)].compact
        end
      end
    end
  end
end
