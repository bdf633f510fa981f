# frozen_string_literal: true

module RedmineOidcSync
  module Oidc
    # Accepts each `jti` once. A unique index enforces this across processes.
    module ReplayGuard
      # @param claims [Hash] verified
      # @return [void]
      # @raise [InvalidTokenError] `:replayed`
      def self.spend!(provider, claims)
        OidcSpentToken.prune
        record!(provider, claims)
      end

      # As {.spend!}, for a caller that prunes {OidcSpentToken} afterwards.
      def self.record!(provider, claims)
        # Twice the skew, since the clocks of Redmine's own hosts can differ too.
        expires_at = Time.zone.at(claims.fetch('exp') + (2 * TokenVerifier::CLOCK_SKEW))
        row = { digest: OidcSpentToken.digest(provider.id, claims.fetch('jti')), expires_at: expires_at }
        return insert(row) unless OidcSpentToken.connection.transaction_open?

        # On PostgreSQL a duplicate would abort the caller's transaction.
        OidcSpentToken.transaction(requires_new: true) { insert(row) }
      rescue ActiveRecord::RecordNotUnique
        raise InvalidTokenError, :replayed
      end

      def self.insert(row)
        OidcSpentToken.insert_all!([row], returning: false)
      end
      private_class_method :insert
    end
  end
end
