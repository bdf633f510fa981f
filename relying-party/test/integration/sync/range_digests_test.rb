# frozen_string_literal: true

require_relative '../../test_helper'

class RangeDigestsTest < ActionDispatch::IntegrationTest
  include SyncSteps

  STATE = { roles: %w[acme.developer], groups: %w[staff], dept: 'Sales' }.freeze

  setup do
    @field = UserCustomField.create!(name: 'Department', field_format: 'string')
    @provider.update!(custom_field_claims: 'department = dept')
    { 'alice' => 'a1-alice', 'bob' => 'b2-bob' }.each { |login, sub| push(login, entry: { sub: sub }, **STATE) }
    @alice = account('alice')
  end

  {
    'a deleted role' => -> { roles.delete_all },
    'another role' => -> { roles.update_all(role_id: @reporter.id) },
    'a role made inherited' => -> { roles.update_all(inherited_from: 1) },
    'a membership moved' => -> { Member.where(user: @alice).update_all(project_id: @blog.id) },
    'a group left' => -> { @staff.users.delete(@alice) },
    'a deleted grant' => -> { OidcGrant.where(user: @alice, kind: 'group').delete_all },
    'a grant made manual' => -> { OidcGrant.where(user: @alice).update_all(manual: true) },
    'a lock' => -> { @alice.update_columns(status: User::STATUS_LOCKED) },
    'the administrator flag' => -> { @alice.update_columns(admin: true) },
    'a letter moved between names' => -> { @alice.update_columns(firstname: 'AliceT', lastname: 'ester') },
    'a name in another case' => -> { @alice.update_columns(firstname: 'ALICE') },
    'another address' => -> { @alice.email_address.update_columns(address: 'eve@example.org') },
    'a custom value' => -> { CustomValue.where(customized_id: @alice.id).update_all(value: 'Legal') },
    'another state' => -> { identity.update_columns(state: identity.state.merge('project_roles' => [])) },
    'a cleared digest' => -> { identity.update_columns(digest: nil) },
    'a deleted identity' => -> { identity.delete },
    'a link to another provider' => -> { link(@alice, provider: @second) },
    'a blocking problem' => -> { identity.problems.create!(code: 'address_taken') },
    'a new session' => -> { open_session }
  }.each do |change, cause|
    test "#{change} changes the digest of that range alone" do
      @second = second_provider
      assert_equal %w[a1], changed_ranges(&cause)
    end
  end

  {
    'a renamed project' => -> { @blog.update_columns(identifier: 'shop') },
    'a renamed role' => -> { @reporter.update_columns(name: 'Tester') },
    'a renamed group' => -> { @staff.update_columns(lastname: 'Crew') },
    'a former name' => -> { OidcFormerName.create!(kind: 'role', name: 'Coder', item_id: @developer.id) },
    'a renamed custom field' => -> { @field.update_columns(name: 'Unit') },
    'a setting' => -> { @provider.update!(groups_claim: 'teams') }
  }.each do |change, cause|
    test "#{change} changes every digest" do
      assert_equal 256, changed_ranges(&cause).size
    end
  end

  test 'a session that has ended changes the digest' do
    session = open_session

    assert_equal(%w[a1], changed_ranges { Token.delete(session.token_id) })
  end

  test 'the same state at a later time changes none' do
    entry = { sub: 'a1-alice', digest: identity.digest }

    assert_empty(changed_ranges { push('alice', entry: entry, **STATE) })
  end

  test 'the digests read every table that the inventory reads' do
    tables = [{}, { range_digests: true }].map do |members|
      statements { send_message('inventory', **members) }.join(' ').scan(/(?:FROM|JOIN) \W?(\w+)/).flatten.uniq
    end

    assert_includes tables.first, 'member_roles'
    assert_empty tables.first - tables.last
  end

  test 'the digests load no row of a subject, and come with the promise of as_of' do
    OidcIdentity.expects(:instantiate_instance_of).never
    time = tick

    assert_empty send_message('inventory', range_digests: true, as_of: time)['subjects']
    assert_equal time, @provider.reload.inventory_as_of
  end

  test 'a skipped range is left out, but for subjects whose drift depends on other accounts' do
    create_user('taken', mail: 'other@example.org')
    push('taken', entry: { sub: 'a1-no-account' }, **STATE)
    push('carol', entry: { sub: 'a1-blocked' }, **STATE)
    push('carol', entry: { sub: 'a1-blocked' }, email: 'other@example.org', **STATE)
    push('dave', entry: { sub: 'A1-in-no-range' }, **STATE)
    push('erin', **STATE)

    assert_equal %w[b2-bob a1-no-account a1-blocked A1-in-no-range erin], inventory(skip: %w[a1 su]).keys
  end

  private

  def identity
    OidcIdentity.find_by!(subject: 'a1-alice')
  end

  def roles
    MemberRole.where(member_id: Member.where(user: @alice).ids)
  end

  def open_session
    token = Token.create!(user: @alice, action: 'session')
    OidcSession.create!(provider: @provider, user: @alice, token_id: token.id, subject: 'a1-alice', sid: 's',
                        issued_at: 1)
  end

  def digests
    send_message('inventory', range_digests: true)['ranges']
  end

  def changed_ranges(&change)
    before = digests
    instance_exec(&change)
    digests.reject { |range, digest| before[range] == digest }.keys
  end
end
