# frozen_string_literal: true

require_relative '../../test_helper'

# Forces races: one push stops just before its commit, and other work runs. Only PostgreSQL lets that work begin, so
# on the other databases these tests show that the results are the same.
class SharedLockTest < ActiveSupport::TestCase
  self.use_transactional_tests = false
  include SyncSteps

  AccessLock = RedmineOidcSync::Storage::AccessLock
  DIRECTORY_ID = '0f8fad5b-d9cb-469f-a165-70867728950e'

  setup do
    @last_principal_id = Principal.maximum(:id)
    push('carol', roles: %w[acme.developer])
  end

  teardown do
    [*OidcProvider.all, *Principal.where(id: (@last_principal_id + 1)..), *Project.all, @developer, @reporter, @staff]
      .each(&:destroy)
    @administrator.update_columns(admin: true)
    @administrator.destroy if @administrator.previously_new_record?
    [OidcAuditEvent, OidcSpentToken].each(&:delete_all)
  end

  test 'a revocation, a sign-in and a new account do not wait for a push about someone else' do
    waited = race(-> { push('alice', roles: %w[acme.developer]) }) do
      push('carol', status: 'disabled')
      push('bob', roles: %w[acme.developer])
      sign_in('bob', roles: %w[blog.reporter])
    end

    assert_equal !AccessLock.shareable?, waited
    assert_equal [%w[acme.developer], %w[blog.reporter], []], %w[alice bob carol].map { roles_of(_1) }
  end

  test 'Keycloak is told whether pushes can run side by side' do
    assert_equal Redmine::Database.postgresql?, send_message('ping')['receiver']['features'].include?('parallel_pushes')
  end

  test 'a revocation takes away what an uncommitted push grants' do
    assert race(-> { push('carol', roles: %w[acme.developer blog.reporter]) }) { push('carol') }

    assert_empty roles_of('carol')
  end

  test 'an older token does not undo an uncommitted revocation' do
    older = tick

    assert race(-> { push('carol') }) { sign_in('carol', as_of: older, roles: %w[acme.developer blog.reporter]) }
    assert_empty roles_of('carol')
  end

  test 'a subject that is disabled while its account is being created ends up locked' do
    assert race(-> { push('alice', roles: %w[acme.developer]) }) { push('alice', status: 'disabled') }

    assert_predicate account('alice'), :locked?
  end

  test 'a batch that meets a busy subject applies the others once, and that one afterwards' do
    others = Array.new(12) { "user#{_1}" }
    race(-> { push('carol', roles: %w[blog.reporter]) }) do
      @answers = push_all([*others.map { state_of(_1, roles: %w[acme.developer]) }, state_of('carol')])
    end

    assert_equal %w[applied] * 13, @answers.pluck('outcome')
    assert_equal 13, OidcAuditEvent.where(event: 'provision').count
    assert_empty roles_of('carol')
  end

  test 'two providers that revoke one role leave nothing behind' do
    second = second_provider
    link(account('carol'), provider: second, roles: %w[acme.developer])
    push('carol', provider: second, roles: %w[acme.developer])

    assert race(-> { push('carol', given_name: 'Caroline') }) { push('carol', provider: second) }
    assert_empty roles_of('carol')
  end

  { login: { preferred_username: 'ALICE' }, address: { email: 'Alice@Example.org' } }.each do |field, claims|
    test "two new subjects do not get one #{field}" do
      roles = %w[acme.developer]
      race(-> { push('alice', roles: roles) }) { @answer = push('bob', roles: roles, **claims) }

      assert_equal ["#{field}_taken"], problems_in(@answer)
    end
  end

  test 'an account is not renamed to the login of one that is being created' do
    @provider.update!(sync_login: true)
    race(-> { push('alice', roles: %w[acme.developer]) }) { @answer = push('carol', preferred_username: 'alice') }

    assert_equal %w[login_in_use], problems_in(@answer)
  end

  test 'an account that is linked by email keeps a role that its other provider is revoking' do
    second = second_provider(link_by_email: true)

    assert race(-> { push('carol') }) { push('carol', provider: second, roles: %w[acme.developer]) }
    assert_equal %w[acme.developer], roles_of('carol')
  end

  test 'one person under two new subjects gets one account' do
    person = { roles: %w[acme.developer], tracker_directory_id: DIRECTORY_ID }
    race(-> { push('alice', **person) }) { push('alice2', **person) }

    assert_equal({ 'carol' => 'sub-carol', 'alice' => 'sub-alice2' }, links)
  end

  test 'a subject that replaces one whose account is being created takes that account' do
    race(-> { push('alice', roles: %w[acme.developer]) }) do
      push('alice2', roles: %w[acme.developer], entry: { replaces: %w[sub-alice] })
    end

    assert_equal({ 'carol' => 'sub-carol', 'alice' => 'sub-alice2' }, links)
  end

  test 'an account moves with the grants of an uncommitted push' do
    race(-> { push('carol', roles: %w[acme.developer blog.reporter], tracker_directory_id: DIRECTORY_ID) }) do
      push('carol2', entry: { replaces: %w[sub-carol] })
    end

    assert_empty roles_of('carol')
    assert_equal({ 'carol' => 'sub-carol2' }, links)
  end

  test 'the last two administrators are not both demoted' do
    %w[alice bob].each { push(_1, admin: true) }
    @administrator.update_columns(admin: false)
    race(-> { push('alice') }) { @answer = push('bob') }

    assert_equal %w[last_administrator], problems_in(@answer)
  end

  test 'a group that two subjects name is created once' do
    @provider.update!(create_groups: true)
    race(-> { push('alice', groups: %w[new]) }) { push('bob', groups: %w[new]) }

    assert_equal [%w[alice bob]], Group.named('new').map { _1.users.pluck(:login).sort }
  end

  test 'a project that is created during a push gets the members that the push did not find it for' do
    race(-> { push('alice', roles: %w[acme.developer late.developer]) }) { create_project('late') }

    assert_equal %w[acme.developer late.developer], roles_of('alice')
  end

  test 'a dry run does not read half of a push' do
    race(-> { push('carol', roles: %w[blog.reporter]) }) { @answer = push('carol', dry_run: true) }

    assert_equal ['remove project_role blog.reporter'], changes_in(@answer)
  end

  private

  # Returns whether the block had to wait for the first push.
  def race(first, &second)
    stopped, resume = Array.new(2) { Queue.new }
    stop = ->(*, payload) { stop_before_commit(payload[:sql], stopped, resume) }
    ActiveSupport::Notifications.subscribed(stop, 'sql.active_record') do
      threads = [in_thread { (Thread.current[:stops] = true) && first.call }]
      Timeout.timeout(60) { stopped.pop }
      threads << in_thread(&second)
      waits?(threads.last)
    ensure
      resume.close
      threads.each(&:join)
    end
  end

  def stop_before_commit(sql, stopped, resume)
    return unless Thread.current[:stops] && sql.match?(/\AINSERT INTO .oidc_audit_events/)

    stopped << true
    resume.pop
  end

  def waits?(thread)
    return true unless AccessLock.shareable?

    Timeout.timeout(60) do
      thread.join(0.01) until !thread.alive? || OidcLock.uncached { blocked? }
    end
    thread.alive?
  end

  def blocked?
    OidcLock.connection.select_value('SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted)')
  end

  def in_thread(&block)
    Thread.new { ActiveRecord::Base.connection_pool.with_connection(&block) }
  end
end
