# frozen_string_literal: true

module RedmineOidcSync
  module Sync
    # Verifies one sync request, cheapest check first, and runs the action that its message names.
    class Receiver
      VERSION = 1
      MAX_BYTES = 8.megabytes
      # A message up to this size counts as urgent until it has been read.
      URGENT_BYTES = 16.kilobytes
      ACTIONS = {
        'push' => Push, 'inventory' => Inventory, 'catalog' => Catalog, 'ping' => Ping,
        'subjects' => SubjectReport, 'problems' => ProblemReport, 'members' => MemberReport,
        'accounts' => AccountList, 'propose' => Propose, 'adopt' => Adopt
      }.freeze

      # @param request [ActionDispatch::Request]
      def initialize(request)
        @request = request
      end

      # @return [Hash] the response body
      # @raise [InvalidMessageError]
      def call
        jwt = read_body
        jwt.bytesize <= URGENT_BYTES ? Storage::UrgentWork.announce { answer(jwt) } : answer(jwt)
      end

      private

      def answer(jwt)
        provider = find_provider
        claims = Oidc::TokenVerifier.new(provider, :sync).verify(jwt)
        check_uid_claim(provider)
        { version: VERSION, **run(provider, claims), receiver: ReceiverInfo.of(provider),
          open_problems: ProblemReport.count(provider) }
      rescue Oidc::InvalidTokenError => e
        raise InvalidMessageError.new(e.code, e.message, **e.members)
      end

      # The whole message is validated before anything is written.
      def run(provider, claims)
        message = MessageParams.new(claims)
        action = action_for(message).new(provider, message)
        Storage::UrgentWork.withdraw unless action.is_a?(Push) && action.urgent?
        fence = Fence.of(message)
        signed_out_at = message.time('signed_out_at') unless action.is_a?(Ping) || message.flag('dry_run')
        Oidc::ReplayGuard.record!(provider, claims)
        FenceCheck.new(provider, fence).call if fence
        provider.advance_time(:signed_out_at, signed_out_at)
        action.call.tap { OidcSpentToken.prune }
      end

      # Content-Length is not trusted, and a chunked body has none, so the read itself is limited too.
      def read_body
        body = @request.body&.read(MAX_BYTES + 1).to_s if @request.get_header('CONTENT_LENGTH').to_i <= MAX_BYTES
        raise InvalidMessageError.new(:too_large, 'The body is over 8 MiB.') if body.nil? || body.bytesize > MAX_BYTES
        return body.b.strip if @request.get_header('CONTENT_TYPE').to_s.b.match?(%r{\A\s*application/jwt\s*(;|\z)}i)

        raise InvalidMessageError.new(:wrong_content_type, 'Send the message as application/jwt.')
      end

      def find_provider
        name = Text.line(@request.path_parameters[:name]).downcase.truncate(60)
        provider = OidcProvider.find_by(name: name)
        raise InvalidMessageError.new(:unknown_provider, "Redmine has no provider named #{name}.") unless provider
        return provider if provider.enabled?

        raise InvalidMessageError.new(:provider_disabled, "The provider #{name} is disabled in Redmine.")
      end

      # Messages name people by `sub`. The code is one whose description every version of the JAR shows.
      def check_uid_claim(provider)
        return if provider.identifies_by_sub?

        raise InvalidMessageError.new(:malformed, "The provider #{provider.name} identifies people by the claim " \
                                                  "#{provider.uid_claim}, and pushes need sub. Change its uid_claim.")
      end

      def action_for(message)
        version = message.integer('version', required: true)
        return ACTIONS.fetch(message.choice('action', ACTIONS.keys)) if version == VERSION

        older = version > VERSION ? 'the plugin in Redmine' : 'the JAR in Keycloak'
        text = "The message has format version #{version}, and this plugin reads version #{VERSION}. Upgrade #{older}."
        raise InvalidMessageError.new(:unsupported_version, text, versions: [VERSION])
      end
    end
  end
end
