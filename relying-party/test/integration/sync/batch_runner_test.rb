# frozen_string_literal: true

require_relative '../../test_helper'

# Subjects that share a transaction, whose grants and audit events are written together.
class BatchRunnerTest < ActionDispatch::IntegrationTest
  include SyncSteps

  setup do
    RedmineOidcSync::Access::BatchRunner.any_instance.stubs(:now).returns(0)
    push('first', roles: %w[acme.developer])
  end

  test 'a subject that comes twice in a batch loses what its first state gave' do
    push_all([state_of('alice', roles: %w[acme.developer]), state_of('alice', roles: %w[blog.reporter])])

    assert_equal %w[blog.reporter], roles_of('alice')
    assert_equal [@blog.id], identity_of('alice').grants.pluck(:project_id)
  end

  test 'a failing subject rolls back its own grants and events, and not the buffered ones of others' do
    OidcProblem.stubs(:replace).raises('late failure')
    answers = push_all([state_of('alice', roles: %w[acme.developer]), state_of('first', roles: %w[blog.reporter]),
                        state_of('broken', roles: %w[acme.developer no.such])])

    assert_equal %w[applied failed failed], answers.pluck('outcome')
    assert_equal({ account('first').id => 1, account('alice').id => 1 }, OidcGrant.group(:user_id).count)
    assert_equal({ 'first' => 2, 'alice' => 2 }, OidcAuditEvent.group(:login).count)
  end

  test 'a row that the database refuses fails its own subject and no other' do
    refuses = ->(rows) { rows.pluck(:login).include?('broken') }
    OidcAuditEvent.stubs(:insert_all!)
    OidcAuditEvent.stubs(:insert_all!).with { |rows, _| refuses.call(rows) }.raises(ActiveRecord::ValueTooLong)
    answers = push_all([state_of('broken', roles: %w[acme.developer]), state_of('first', status: 'disabled'),
                        state_of('alice', roles: %w[acme.developer])])

    assert_equal %w[failed applied applied], answers.pluck('outcome')
    assert_predicate account('first'), :locked?
    assert_nil User.find_by_login('broken')
    assert_equal 1, identity_of('alice').grants.count
  end

  test 'a dry run reads under the lock, so that it cannot see half of a push' do
    tables = statements { push('first', dry_run: true) }.filter_map { _1[/oidc_(locks|identities|grants)/] }

    assert_equal %w[oidc_locks oidc_identities oidc_grants], tables.uniq
  end

  test 'a batch commits for urgent work and waits for it, but not for ever' do
    RedmineOidcSync::Access::BatchRunner.any_instance.stubs(:sleep)
    states = ->(prefix) { Array.new(6) { state_of("#{prefix}#{_1}", roles: %w[acme.developer]) } }
    transactions = ->(prefix) { statements { push_all(states.call(prefix)) }.grep(/oidc_locks/).size }

    assert_equal 1, transactions.call('calm')
    RedmineOidcSync::Storage::UrgentWork.stubs(:elsewhere?).returns(false, false, true, true, false)

    assert_equal 2, transactions.call('once')
    RedmineOidcSync::Storage::UrgentWork.expects(:elsewhere?).times(200).returns(true)

    assert_equal 1, transactions.call('always')
  end

  test 'a small push and a sign-in are urgent, and a batch and a dry run are not' do
    works = [-> { push('first') }, -> { sign_in('first') }, -> { push('first', dry_run: true) },
             -> { push_all(Array.new(5) { state_of("user#{_1}") }) }]

    assert_equal([true, true, false, false], works.map { |work| urgent_under_the_lock?(&work) })
  end

  test 'the audit trail keeps its order' do
    OidcSession.create!(provider: @provider, user: account('first'), subject: 'sub-first', sid: 'old', issued_at: tick,
                        token: Token.create!(user: account('first'), action: 'session'))
    push_all([state_of('alice', roles: %w[acme.developer]),
              state_of('first', roles: %w[acme.developer], entry: { ended_sessions: %w[old] })])

    assert_equal %w[provision access_change session_ended], OidcAuditEvent.order(:id).last(3).map(&:event)
  end

  private

  def urgent_under_the_lock?(&block)
    seen = []
    look = lambda do |*, payload|
      next unless payload[:sql].include?('oidc_locks')

      seen << Thread.new { RedmineOidcSync::Storage::UrgentWork.elsewhere? }.value
    end
    ActiveSupport::Notifications.subscribed(look, 'sql.active_record', &block)
    seen.first
  end
end
