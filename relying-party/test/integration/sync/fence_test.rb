# frozen_string_literal: true

require_relative '../../test_helper'

# Which Keycloak installation Redmine follows. The issuer knows the senders whose names begin with "live".
class FenceTest < ActionDispatch::IntegrationTest
  include SyncSteps

  setup do
    fake = FakeProvider.instance
    %w[live live-2 copy copy-2].each do |sender|
      fake.answers["/tracker-sync/senders/#{sender}"] = fake.json({ known: sender.start_with?('live') })
    end
  end

  test 'the live installation advances, repeats a fence and fails over, and is asked about once for each process' do
    assert_accepted 1
    assert_accepted 2
    assert_accepted 2
    assert_accepted 2, sender: 'live-2'
    assert_accepted 9, sender: 'live-2'

    assert_equal 1, FakeProvider.instance.requests_to('/tracker-sync/senders/live').size
    assert_nothing_reported
  end

  test 'an older database is refused even at the issuer, and changes nothing' do
    assert_accepted 5

    [{ sequence: 4 }, { sequence: 5, nonce: 'other' }].each do |fence|
      answer = send_fenced(fence.delete(:sequence), sender: 'live-2', **fence)

      assert_equal 409, answer.status
      assert_equal ['other_installation', 5], JSON.parse(answer.body).values_at('error', 'sequence')
    end
    assert_equal %w[user-5-live], OidcIdentity.pluck(:label)
    assert_equal 1, OidcAuditEvent.where(event: 'installation_refused').count
  end

  test 'a fresh copy is refused, also before the live installation has spoken' do
    assert_refused 1, sender: 'copy'
    assert_accepted 1
    assert_refused 2, sender: 'copy'
    assert_accepted 2
  end

  test 'a refused message neither signs the realm out nor makes tokens outdated' do
    body = sync_message({ action: 'inventory', as_of: tick, signed_out_at: tick, fence: fence(1, sender: 'copy') })

    assert_equal 409, send_body(body).status
    assert_equal [nil, nil], @provider.reload.values_at(:inventory_as_of, :signed_out_at)
  end

  test 'a delayed message raises no alarm' do
    early = tick
    assert_accepted 2
    assert_accepted 1, issued_at: early
    assert_refused 1, issued_at: early, sender: 'live-2'

    assert_equal 2, OidcInstallation.of(@provider).sequence
    assert_nothing_reported
  end

  test 'a database that is restored under a running process is refused' do
    assert_accepted 2
    assert_refused 1
  end

  test 'a process that a move has replaced is reported once no difference of clocks explains it' do
    assert_accepted 1
    assert_accepted 3, sender: 'live-2'
    assert_refused 2, issued_at: tick + 5_000

    assert_nothing_reported
    assert_refused 2, issued_at: tick + 11_000
    assert_equal 1, OidcInstallation.recently_refusing.count
  end

  test 'a sender waits while the issuer is down or runs an older JAR' do
    [[503, {}, []], FakeProvider.instance.json({ error: 'Not Found' }, 404)].each do |answer|
      FakeProvider.instance.answers['/tracker-sync/senders/new'] = answer

      assert_refused 1, sender: 'new', error: 'sender_unconfirmed'
    end
    assert_nothing_reported
  end

  test 'behind a proxy that has always blocked the question, the sequence number decides alone' do
    %w[a b c].each { |sender| FakeProvider.instance.answers["/tracker-sync/senders/#{sender}"] = [403, {}, ['No']] }

    assert_accepted 2, sender: 'a'
    assert_refused 1, sender: 'b'
    assert_accepted 3
    assert_refused 4, sender: 'c', error: 'sender_unconfirmed'
  end

  test 'a takeover replaces the installation, with all its nodes, before the issuer leads to it' do
    early = tick
    assert_accepted 5
    assert_refused 1, sender: 'copy', take_over: true
    2.times { assert_accepted 1000, sender: 'copy', take_over: true }

    assert_nil OidcInstallation.of(@provider).refused_at
    assert_equal 1, OidcAuditEvent.where(event: 'installation_changed').count
    assert_accepted 1001, sender: 'copy-2'
    assert_refused 6
    assert_refused 4, issued_at: early
  end

  { 'the same fence' => 1000, 'a later fence' => 1001 }.each do |kind, sequence|
    test "a takeover counts once although a message with #{kind} has overtaken it" do
      assert_accepted 5
      asked_at = tick
      assert_accepted sequence, sender: 'live-2'
      2.times { assert_accepted 1000, sender: 'live-2', take_over: true, issued_at: asked_at }

      assert_equal 1, OidcAuditEvent.where(event: 'installation_changed').count
      assert_refused 4, issued_at: asked_at - 1
    end
  end

  test 'a new client id starts afresh' do
    assert_accepted 5
    ['other', FakeProvider::CLIENT_ID].each { |client_id| @provider.update!(client_id: client_id) }

    assert_accepted 1
  end

  test 'a message without a fence is still accepted' do
    assert_accepted 5

    assert_equal 'applied', push('alice', roles: %w[acme.developer])['outcome']
  end

  test 'a malformed fence is refused before the issuer is asked' do
    [{ sender: '../admin' }, { sequence: 0 }, { nonce: nil }, { issued_at: 'now' }].each do |bad|
      answer = send_body(sync_message({ action: 'ping', fence: fence(1).merge(bad) }))

      assert_equal 400, answer.status
      assert_includes answer.body, bad.keys.first.to_s
    end
    assert_empty(FakeProvider.instance.requests.select { |request| request.path.include?('senders') })
  end

  test 'each answer says which scopes and claims Redmine uses' do
    RedmineOidcSync::Storage::AccessLock.stubs(:shareable?).returns(false)
    @provider.update!(scopes: 'profile, tracker', role_strategy: 'groups', groups_claim: 'realm_access.roles')

    assert_equal [%w[fence empty_claims reports migration disabled_profile ranges], %w[openid profile tracker],
                  %w[realm_access.roles tracker_admin]],
                 send_message('ping')['receiver'].values_at('features', 'scopes', 'claims')
  end

  private

  def fence(sequence, sender: 'live', **more)
    { sequence: sequence, nonce: "nonce-#{sequence}", sender: sender, issued_at: tick, **more }
  end

  def send_fenced(sequence, sender: 'live', **more)
    subjects = [state_of("user-#{sequence}-#{sender}")]
    send_body(sync_message({ action: 'push', subjects: subjects, fence: fence(sequence, sender: sender, **more) }))
  end

  def assert_accepted(sequence, **more)
    answer = send_fenced(sequence, **more)

    assert_equal 200, answer.status, answer.body
  end

  def assert_refused(sequence, error: 'other_installation', **more)
    assert_no_difference('OidcIdentity.count') do
      assert_equal error, JSON.parse(send_fenced(sequence, **more).body)['error']
    end
  end

  def assert_nothing_reported
    assert_empty OidcInstallation.recently_refusing
    assert_empty OidcAuditEvent.where(event: 'installation_refused')
  end
end
