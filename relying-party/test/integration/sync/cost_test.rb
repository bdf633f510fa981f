# frozen_string_literal: true

require_relative '../../test_helper'

# Catches performance regressions by counting queries.
class CostTest < ActionDispatch::IntegrationTest
  include SyncSteps

  setup do
    @roles = Array.new(5) { "#{create_project.identifier}.developer" }
    RedmineOidcSync::Access::BatchRunner.any_instance.stubs(:now).returns(0)
    push('first', roles: @roles)
  end

  test 'a new user with five memberships costs 25 queries, of which 13 are inserts, and no mail' do
    few, many = [1..1, 2..6].map do |numbers|
      queries { push_all(numbers.map { |number| state_of("user#{number}", roles: @roles) }) }
    end

    assert_operator (many.size - few.size) / 4.0, :<=, 25
    assert_equal 13, (many.grep(/\AINSERT/).size - few.grep(/\AINSERT/).size) / 4.0
    assert_empty ActionMailer::Base.deliveries
  end

  test 'one more role costs the same however many the user has, and reads only the projects that are named' do
    push('second', roles: @roles.first(1))
    few, many = { 'second' => @roles.first(1), 'first' => @roles }.map do |login, roles|
      queries { push(login, roles: roles + %w[acme.reporter]) }
    end

    assert_equal few.size, many.size
    assert_operator many.size, :<=, 30
    assert_empty many.grep(/FROM .projects./).grep_v(/WHERE/)
  end

  test 'a push leaves its housekeeping until its change is stored, and does it then' do
    OidcSpentToken.create!(digest: 'old', expires_at: 1.minute.ago)
    after = queries { push('first') }.drop_while { |sql| !sql.match?(/\AINSERT INTO .oidc_audit_events/) }

    assert_equal(%w[oidc_providers oidc_spent_tokens], after.filter_map { _1[/\A(?:UPDATE|DELETE FROM) .(\w+)/, 1] })
  end

  test 'a leaver costs 8 queries for each membership' do
    push('second', roles: @roles.first(2))
    few, many = %w[second first].map { |login| queries { push(login, status: 'disabled') } }

    assert_operator (many.size - few.size) / 3.0, :<=, 8
  end

  test 'on PostgreSQL a batch claims its subjects together, and the names of each new account' do
    claims = statements { push_all(%w[first a b c].map { state_of(_1, roles: @roles) }) }.grep(/advisory/)

    assert_equal Redmine::Database.postgresql? ? 2 + 3 : 0, claims.size
  end

  test 'memberships that appear on the way are used, not made twice' do
    create_project('child', parent: @acme, inherit_members: true)
    add_member(@staff, @blog, @reporter)
    @provider.update!(role_mapping: 'a = group:Staff')
    push('alice', roles: %w[a acme.developer acme.reporter blog.developer child.reporter])

    assert_equal %w[acme.developer acme.reporter blog.developer blog.reporter child.developer child.reporter],
                 roles_of('alice').uniq
  end

  test "what another plugin's callback gives a new account counts as manual" do
    User.any_instance.stubs(:update_notified_project_ids).with { @staff.users << User.order(:id).last }
    push('alice', groups: %w[staff])
    User.any_instance.unstub(:update_notified_project_ids)
    push('alice')

    assert_equal [@staff], account('alice').groups
  end

  private

  def queries(&block)
    statements(&block).grep_v(/advisory/)
  end
end
