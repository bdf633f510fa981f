# frozen_string_literal: true

require_relative '../../test_helper'

class PushTest < ActionDispatch::IntegrationTest
  include SyncSteps

  test 'an absent claim changes nothing, unless the push names it as empty' do
    push('alice', roles: %w[acme.developer], admin: true)
    push('alice', roles: nil, admin: nil)

    assert_equal [%w[acme.developer], true], [roles_of('alice'), account('alice').admin?]
    push('alice', roles: nil, admin: nil, entry: { empty_claims: { project_roles: [], tracker_admin: false } })

    assert_equal [[], false], [roles_of('alice'), account('alice').admin?]
  end

  test 'a subject becomes an assignable member before signing in' do
    answer = push('alice', roles: %w[acme.developer], groups: %w[staff developers])

    assert_equal({ 'sub' => 'sub-alice', 'outcome' => 'applied', 'login' => 'alice' },
                 answer.slice('sub', 'outcome', 'login'))
    assert_equal ['add account alice', 'add project_role acme.developer', 'add group staff'], changes_in(answer)
    assert_equal [{ 'code' => 'unknown_group', 'value' => 'developers',
                    'message' => 'Redmine has no group named developers.' }], answer['problems']
    assert_includes @acme.assignable_users, account('alice')
    assert_predicate @provider.reload.last_push_at, :present?
  end

  test 'a subject that is granted nothing is neither provisioned nor linked' do
    @provider.update!(link_by_email: true)
    create_user('bob')

    assert_equal(%w[no_account no_account], %w[alice bob].map { |login| push(login)['outcome'] })
    assert_empty OidcIdentity.linked
  end

  test 'the same state again writes only its time' do
    state = { roles: %w[acme.developer x.y], groups: %w[staff], admin: true, entry: { digest: 'same' } }
    push('alice', **state)
    written = writes { assert_equal 'unchanged', push('alice', **state)['outcome'] }.grep_v(/last_push_at/)

    assert_equal([%w[oidc_identities as_of]], written.map { |sql| sql[/.*WHERE/].scan(/["`](\w+)["`]/).flatten.uniq })
  end

  test 'an older state is ignored, also without an account' do
    early = tick
    assert_equal 'no_account', push('alice', status: 'deleted')['outcome']

    assert_equal 'stale', push('alice', as_of: early, roles: %w[acme.developer])['outcome']
    assert_nil User.find_by_login('alice')
  end

  test 'a subject that comes several times in one push ends with its newest state' do
    states = [%w[acme.developer], %w[acme.reporter], %w[blog.reporter]].map { |roles| state_of('alice', roles: roles) }

    assert_equal %w[applied applied stale], push_all(states.values_at(0, 2, 1)).pluck('outcome')
    assert_equal %w[blog.reporter], roles_of('alice')
  end

  test 'an absent claim leaves its kind alone' do
    push('alice', roles: %w[acme.developer], groups: %w[staff], admin: true)

    assert_equal ['remove group staff'], changes_in(push('alice', roles: nil, admin: nil, email: nil, given_name: nil))
  end

  test 'one invalid subject does not block the others' do
    create_user('taken', mail: 'other@example.org')
    Group.any_instance.stubs(:user_added).raises('a plugin failed')
    good = { roles: %w[acme.developer] }
    answers = push_all([7, state_of('a', entry: { sub: 'x' * 256 }), state_of('b', as_of: 10**15),
                        state_of('c', status: 'gone'), state_of('d', roles: { 'a' => 1 }),
                        state_of('broken', groups: %w[staff], **good), state_of('taken', **good),
                        state_of('alice', **good)])

    assert_equal %w[invalid invalid invalid invalid invalid failed no_account applied], answers.pluck('outcome')
    assert_equal(%w[invalid_subject internal_error login_taken], answers[4..6].flat_map { |one| problems_in(one) })
    assert_equal 'status must be one of active, disabled, deleted.', answers[3].dig('problems', 0, 'message')
    assert_nil User.find_by_login('broken')
  end

  test 'a batch spans several transactions' do
    RedmineOidcSync::Access::BatchRunner.any_instance.stubs(:now).returns(*1..20)
    states = %w[alice bob carol].map { |login| state_of(login, roles: %w[acme.developer]) }

    assert_equal 3, statements { push_all(states) }.grep(/oidc_locks/).size
    assert_equal 3, @acme.users.count
  end

  test 'a dry run answers the same and writes nothing' do
    push('bob', roles: %w[acme.developer], admin: true)
    states = [state_of('alice', roles: %w[blog.reporter x.y]), state_of('bob', status: 'disabled')]
    trial = nil

    assert_empty(writes { trial = push_all(states, dry_run: true, signed_out_at: tick) })
    assert_equal trial, push_all(states)
  end

  test 'held changes stay held after an older token or a new project' do
    push('alice', roles: %w[acme.developer])
    early = tick
    state = { roles: %w[blog.reporter shop.reporter] }
    hold = push('alice', dry_run: true, **state)['changes'].select { |change| change['action'] == 'remove' }
    push('alice', entry: { hold: hold }, **state)
    sign_in('alice', as_of: early)
    create_project('shop')

    assert_equal %w[acme.developer blog.reporter shop.reporter], roles_of('alice')
    assert_nil identity_of('alice').digest
    assert_equal ['remove project_role acme.developer'], changes_in(push('alice', **state))
  end

  test 'a held lock revokes no credentials' do
    key = sign_in('alice').user.api_key
    push('alice', status: 'disabled', entry: { hold: [{ action: 'add', kind: 'lock' }] })

    assert_equal account('alice'), User.find_by_api_key(key)
  end

  test 'listed sessions end even if the state is stale, but not one that began later' do
    user = sign_in('alice').user
    early = tick
    { 'old' => early, 'new' => tick, 'other' => early }.each do |sid, issued_at|
      OidcSession.create!(provider: @provider, user: user, subject: 'sub-alice', sid: sid, issued_at: issued_at,
                          token: Token.create!(user: user, action: 'session'))
    end
    push('alice')
    answer = push('alice', as_of: early, entry: { ended_sessions: %w[old new] })

    assert_equal ['stale', ['remove session old']], [answer['outcome'], changes_in(answer)]
    assert_equal %w[new other], inventory['alice']['sessions'].sort
  end

  test 'access tokens issued before a subject or realm sign-out, or before a disable, are refused' do
    now = Time.now.to_i
    push('alice', entry: { signed_out_at: (now - 50) * 1000 })
    assert_first_accepted now - 49
    send_message('catalog', signed_out_at: (now - 40) * 1000)
    send_message('ping', signed_out_at: now * 1000)
    assert_first_accepted now - 39
    push('alice', status: 'disabled', as_of: (now - 30) * 1000)
    push('alice', as_of: (now - 20) * 1000)
    assert_first_accepted now - 29
  end

  private

  def assert_first_accepted(second)
    assert_equal([false, true], [second - 1, second].map { |iat| identity_of('alice').accepts_token?(iat: iat) })
  end
end
