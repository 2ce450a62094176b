#include "modeling/io/points/points.h"
#include "tests/support/test.h"

namespace soapwire::test {

class PointsTest : public QObject {
    Q_OBJECT

private slots:
    void tables_are_read_as_people_write_them() {
        for (const char* const text :
             {"1.5 2 3\n4 5 6", "x,y,z\n1.5,2,3\n\n4, 5, 6\n", "1,5;2;3\n;;\n4;5;6;", "name,x,y,z\na,1.5,2,3\nb,4,5,6",
              "# points\n1,5\t2\t3\n4\t5\t6", "\"Z\",\"X\",\"Y\"\n3,1.5,2\n6,4,5"}) {
            QCOMPARE(read_points(scratch_file("p.csv", text)), (std::vector<Vec3>{{1.5, 2, 3}, {4, 5, 6}}));
        }
        VERIFY_ERROR(read_points(scratch_file("p.txt", "1 2 3\n1 2\n")), "p.txt:2: a point needs 3 columns");
        VERIFY_ERROR(read_points(scratch_file("p.csv", "1,2,3\n#DIV/0!,2,3\n")), "p.csv:2: expected a coordinate");
        VERIFY_ERROR(read_points(scratch_file("p.txt", "1,,3\n")), "p.txt:1: expected a coordinate");
    }

    void arrays_are_read_in_either_order() {
        using namespace std::string_literals;
        const auto array = [](const std::string& header, const std::string& data) {
            return scratch_file("p.npy", "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data);
        };
        const std::string data = "\0\1\0\2\0\3\0\4\0\5\0\6"s;
        QCOMPARE(read_points(array("{'descr': '>i2', 'fortran_order': True, 'shape': (2, 3), }\n", data)),
                 (std::vector<Vec3>{{1, 3, 5}, {2, 4, 6}}));
        QCOMPARE(read_points(array("{'descr': '<u2', 'fortran_order': False, 'shape': (1, 3), }\n", data)),
                 (std::vector<Vec3>{{256, 512, 768}}));
        VERIFY_ERROR(read_points(array("{'descr': '<f8', 'fortran_order': False, 'shape': (9, 3), }\n", data)),
                     "cut short");
        VERIFY_ERROR(read_points(array("{'descr': '<i2', 'fortran_order': False, 'shape': (6,), }\n", data)), "(n, 3)");
    }
};

SOAPWIRE_SUITE(PointsTest);

}  // namespace soapwire::test

#include "points_test.moc"
