#include "modeling/io/files.h"
#include "tests/support/test.h"

namespace soapwire::test {

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void an_output_appears_only_on_commit() {
        const std::filesystem::path path = scratch_file("kept.txt", "earlier");
        {
            OutputFile abandoned(path);
            abandoned.stream() << "half";
            abandoned.flush();
        }
        QCOMPARE(read_bytes(path), "earlier");
        OutputFile file(path);
        file.stream() << "whole";
        file.commit();
        QCOMPARE(read_bytes(path), "whole");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(path.parent_path()), {}), 1);
    }

    void failures_name_the_file_and_the_cause() {
        VERIFY_ERROR(OutputFile file(scratch("none/a.vdb")), "a.vdb: cannot write: No such file");
        VERIFY_ERROR(read_bytes(scratch("none.obj")), "none.obj: cannot read: No such file");
        VERIFY_ERROR(read_bytes(scratch("")), "Is a directory");
    }
};

SOAPWIRE_SUITE(FilesTest);

}  // namespace soapwire::test

#include "files_test.moc"
