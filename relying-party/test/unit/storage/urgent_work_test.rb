# frozen_string_literal: true

require_relative '../../test_helper'

class UrgentWorkTest < ActiveSupport::TestCase
  UrgentWork = RedmineOidcSync::Storage::UrgentWork

  test 'other threads see it while it lasts, also after work inside it has ended' do
    seen = UrgentWork.announce do
      UrgentWork.announce { nil }
      [UrgentWork.elsewhere?, Thread.new { UrgentWork.elsewhere? }.value]
    end

    assert_equal [false, true, false], [*seen, UrgentWork.elsewhere?]
  end

  test 'it ends when the work fails' do
    assert_raises(Errno::EPIPE) { UrgentWork.announce { raise Errno::EPIPE } }

    assert_not_predicate UrgentWork, :elsewhere?
  end

  test 'work goes on where the file cannot be made' do
    File.stubs(:new).raises(Errno::EROFS)

    assert_equal [:done, false], [UrgentWork.announce { :done }, UrgentWork.elsewhere?]
  end
end
