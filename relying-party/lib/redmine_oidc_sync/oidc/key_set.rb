# frozen_string_literal: true

require 'jwt'

module RedmineOidcSync
  module Oidc
    # A provider's cached signing keys.
    class KeySet
      # How long a key that the provider has withdrawn is still trusted.
      MAX_AGE = 10.minutes
      MAX_KEYS = 100
      MIN_RSA_BITS = 2048
      PUBLIC_MEMBERS = %w[kty n e crv x y].freeze

      # Public keys by their members, because OpenSSL takes longer to import one than to verify with it.
      IMPORTED = Concurrent::Map.new
      private_constant :IMPORTED

      Key = Struct.new(:kid, :alg, :family, :public_key)

      # @param provider [OidcProvider]
      def initialize(provider)
        @provider = provider
      end

      # @return [Array<Key>]
      # @raise [Error]
      def keys
        import(document.read(MAX_AGE) { download })
      end

      # For a token whose key is unknown. Fetches are rate-limited.
      # @return (see #keys)
      def refetch
        import(document.refetch { download })
      end

      # @return (see #keys)
      def fetch!
        import(document.fetch! { download })
      end

      private

      def document
        @document ||= OidcDocument.of(@provider, 'keys')
      end

      def download
        url = @provider.metadata['jwks_uri']
        keys = Http.new(@provider).get_json(url)['keys']
        raise Error.new(:bad_answer, url: url, status: 200) unless keys.is_a?(Array)

        { 'keys' => keys.select { |jwk| for_signatures?(jwk) }.first(MAX_KEYS) }
      end

      def for_signatures?(jwk)
        jwk.is_a?(Hash) && %w[RSA EC].include?(jwk['kty']) && jwk.fetch('use', 'sig') == 'sig' &&
          Array(jwk.fetch('key_ops', 'verify')).include?('verify')
      end

      def import(set)
        set['keys'].filter_map { |jwk| import_key(jwk) }
      end

      # Skips an unusable key, so that the others still work.
      def import_key(jwk)
        members = jwk.slice(*PUBLIC_MEMBERS).select { |_, value| value.is_a?(String) }
        IMPORTED.clear if IMPORTED.size > 10 * MAX_KEYS
        key = IMPORTED.fetch_or_store(members) { JWT::JWK.import(members.symbolize_keys).keypair }
        return if jwk['kty'] == 'RSA' && key.n.num_bits < MIN_RSA_BITS

        Key.new(jwk['kid'], jwk['alg'], jwk['kty'] == 'EC' ? jwk['crv'] : 'RSA', key)
      rescue JWT::DecodeError, OpenSSL::OpenSSLError, ArgumentError
        nil
      end
    end
  end
end
