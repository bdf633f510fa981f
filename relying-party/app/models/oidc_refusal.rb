# frozen_string_literal: true

# The last refused sign-in of a subject, for the Problems tab. At a public provider anyone can cause one, so their
# number and age are limited.
class OidcRefusal < RedmineOidcSync::Compat::Record
  MAX_PER_PROVIDER = 1000
  MAX_AGE = 30.days

  belongs_to :provider, class_name: 'OidcProvider'

  class << self
    # Call it inside the access lock.
    #
    # @param identity [OidcIdentity] perhaps not saved
    # @param problem [RedmineOidcSync::Problem, nil] nil if the subject got in
    # @return [void]
    def record(identity, problem)
      row = find_or_initialize_by(provider_id: identity.provider_id, subject: identity.subject)
      return row.delete unless problem

      row.update!(label: identity.description, refused_at: Time.current, **problem.to_h)
      prune(identity.provider)
    end

    # A subject without an identity has Redmine's proposals only from its sign-ins, so they go with its refusal.
    #
    # @param provider [OidcProvider]
    # @param subjects [Array<String>]
    # @return [void]
    def forget(provider, subjects)
      delete_by(provider_id: provider.id, subject: subjects)
      unknown = subjects - provider.identities.where(subject: subjects).pluck(:subject)
      OidcProposal.waiting.where(provider_id: provider.id, subject: unknown).where.not(origin: 'wizard').delete_all
    end

    private

    def prune(provider)
      rows = where(provider_id: provider.id)
      subjects = rows.order(refused_at: :desc, id: :desc).offset(MAX_PER_PROVIDER).limit(100).pluck(:subject) |
                 rows.where(refused_at: ...MAX_AGE.ago).pluck(:subject)
      return if subjects.empty?

      RedmineOidcSync::Storage::AccessLock.exclusive!
      forget(provider, subjects)
    end
  end

  # @return [RedmineOidcSync::Problem]
  def problem
    RedmineOidcSync::Problem.new(code.to_sym, value, cause, detail)
  end

  # @param identity [OidcIdentity, nil] the subject's
  # @return [Boolean] false if the cause is known to be gone, or is one of the subject's problems already
  def open?(identity)
    identity.nil? || !(mended?(identity) || identity.problems.any? { |problem| problem.code == code })
  end

  private

  def mended?(identity)
    user = identity.user
    case code
    when 'account_locked', 'awaiting_approval' then user.nil? || user.active?
    when 'subject_disabled' then identity.active?
    when 'no_role' then identity.grants.any?
    when 'identity_taken', 'domain_not_allowed', 'claim_required' then false
    else !user.nil?
    end
  end
end
