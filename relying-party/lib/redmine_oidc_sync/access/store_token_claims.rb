# frozen_string_literal: true

module RedmineOidcSync
  module Access
    # Assigns the state in a verified token to its identity, unless the identity already has a newer state. An older
    # token can only fill in profile fields that are missing. The caller saves the identity.
    class StoreTokenClaims
      NAME_KEYS = %w[first_name last_name].freeze
      EMAIL_PROOF_KEYS = %w[email_verified verified_domain claim:hd].freeze

      # @param provider [OidcProvider]
      # @param claims [Hash]
      # @param partial [Boolean] true without an ID token: what an absent claim would say keeps its stored value
      def initialize(provider, claims, partial: false)
        # Reloaded, because a reconciliation may have begun since the provider was read.
        @provider = OidcProvider.find(provider.id)
        @claims = claims
        @partial = partial
        @has_as_of = Claims::Timestamp.plausible?(claims['tracker_as_of'])
      end

      # @return [OidcIdentity] not saved, and perhaps new
      # @raise [Error] when the claims do not identify anyone
      def call
        identity = ClaimSubjects.one(@provider, @provider.subject_of(@claims))
        values = read_values(identity)
        values = values.except(*guessed_keys(values, identity.state)) if @partial
        if newest?(identity)
          identity.advance(values, as_of: as_of)
        elsif identity.active?
          identity.state = values.slice(*Claims::ProfileReader::PROFILE_KEYS).merge(identity.state)
          identity.directory_id ||= values['directory_id']
        end
        identity
      end

      private

      # Without Keycloak's "Tracker sync" mapper, a directory id could be an attribute that the user has set.
      def read_values(identity)
        absent_is_empty = !(@partial || @has_as_of || @provider.pushes?)
        values = Claims::ClaimReader.new(@provider).call(@claims, absent_is_empty: absent_is_empty)
        log_unread(identity, values['unread'])
        @has_as_of ? values : values.except('directory_id')
      end

      # The readers fill in for some absent claims, and a stored value is better than that. A new email inherits
      # nothing from the old one.
      def guessed_keys(values, stored)
        names = absent?(@provider.first_name_claim, @provider.last_name_claim) ? NAME_KEYS & stored.keys : []
        values['email'] == stored['email'] && email_proof_absent?(values) ? names + EMAIL_PROOF_KEYS : names
      end

      def email_proof_absent?(values)
        absent?(@provider.email_verified_claim) || (@provider.google? && values['email_verified'] && absent?('hd'))
      end

      def absent?(*paths)
        paths.all? { |path| Claims::ClaimPath.find(@claims, path).nil? }
      end

      # A token's time may be in whole seconds, so ties happen. On a tie the token applies to an active subject, but
      # does not reactivate a disabled or deleted one.
      def newest?(identity)
        as_of >= @provider.inventory_as_of.to_i && (identity.active? ? as_of >= identity.as_of : as_of > identity.as_of)
      end

      def as_of
        @as_of ||= @has_as_of ? @claims['tracker_as_of'] : (@claims['iat'] || Time.current).to_i * 1000
      end

      def log_unread(identity, unread)
        unread&.each do |claim, code|
          message = I18n.with_locale(:en) { Problem.new(code.to_sym, claim).message }
          Rails.logger.warn("OIDC: provider #{@provider.name}, subject #{identity.subject.inspect}: #{message}")
        end
      end
    end
  end
end
