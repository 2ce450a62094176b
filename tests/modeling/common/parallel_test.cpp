#include "modeling/common/parallel.h"

#include <atomic>
#include <thread>

#include "modeling/common/messages.h"
#include "tests/support/test.h"

namespace soapwire::test {

class ParallelTest : public QObject {
    Q_OBJECT

private slots:
    void an_inner_loop_that_returns_has_done_all_its_work() {
        if (thread_count() < 2) {
            QSKIP("this needs two threads");
        }
        constexpr std::size_t steps = 1000;
        std::atomic<bool> has_started = false;
        std::atomic<bool> has_failed = false;
        std::atomic<std::size_t> done = 0;
        const auto work = [&](std::size_t i) {
            if (i == 0) {
                has_started.wait(false);
                has_failed = true;
                has_failed.notify_all();
                throw Cancelled();
            }
            has_started = true;
            has_started.notify_all();
            has_failed.wait(false);
            // Gives the exception time to reach the outer loop.
            std::this_thread::sleep_for(std::chrono::milliseconds(50));
            for_each_index(steps, {}, [&](std::size_t) { ++done; });
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, for_each_index(2, {}, work));
        QCOMPARE(done.load(), steps);
    }
};

SOAPWIRE_SUITE(ParallelTest);

}  // namespace soapwire::test

#include "parallel_test.moc"
