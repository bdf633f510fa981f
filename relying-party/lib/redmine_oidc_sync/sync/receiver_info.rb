# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # What Redmine says about itself in each answer, so that Keycloak can push what a token would say.
    module ReceiverInfo
      FEATURES = %w[fence empty_claims reports migration disabled_profile ranges].freeze

      # @param provider [OidcProvider]
      # @return [Hash]
      def self.of(provider)
        claims = provider.role_lists.map { |list| provider.public_send("#{list}_claim") }
        claims << provider.admin_claim if provider.manage_admin?
        { features: features, scopes: provider.scope.split, claims: claims.uniq, settings: provider.access_digest,
          migration_until: provider.migration_until&.then { |time| time.to_i * 1000 } }.compact
      end

      # @return [Array<String>]
      def self.features
        Storage::AccessLock.shareable? ? FEATURES + %w[parallel_pushes] : FEATURES
      end
    end
  end
end
