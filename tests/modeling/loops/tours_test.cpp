#include <numeric>
#include <random>

#include "modeling/loops/tours.h"
#include "tests/support/test.h"

namespace soapwire::test {

class ToursTest : public QObject {
    Q_OBJECT

private slots:
    void the_first_is_the_cheapest_of_all_permutations() {
        std::mt19937 random(1);
        for (int size = 3; size <= 8; ++size) {
            std::vector<std::vector<Cost>> costs(size, std::vector<Cost>(size));
            for (int i = 0; i < size * size; ++i) {
                costs[i / size][i % size] = costs[i % size][i / size] = static_cast<Cost>(random() % 1000);
            }
            const auto total = [&](const Tour& tour) {
                Cost sum = 0;
                for (int i = 0; i < size; ++i) {
                    sum += costs[tour[i]][tour[(i + 1) % size]];
                }
                return sum;
            };
            Tour tour(size);
            std::iota(tour.begin(), tour.end(), 0);
            Cost least = total(tour);
            while (std::ranges::next_permutation(tour).found) {
                least = std::min(least, total(tour));
            }
            const std::vector<Tour> tours = cheapest_tours(costs, 12);
            QCOMPARE(total(tours.front()), least);
            QCOMPARE(tours.size(), size == 3 ? 1U : (size == 4 ? 3U : 12U));
        }
    }
};

SOAPWIRE_SUITE(ToursTest);

}  // namespace soapwire::test

#include "tours_test.moc"
