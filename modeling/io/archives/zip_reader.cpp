#include "modeling/io/archives/zip_reader.h"

#include <zip.h>

#include <memory>

#include "modeling/io/archives/shared_library.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

const SharedLibrary& libzip() {
    static const SharedLibrary library(SOAPWIRE_LIBZIP);
    return library;
}

#define SOAPWIRE_ZIP(function) SOAPWIRE_LOADED(libzip(), function)

using ZipArchive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

ZipArchive open_archive(std::string_view bytes) {
    zip_error_t error;
    SOAPWIRE_ZIP(zip_error_init)(&error);
    const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> cleaner(&error, SOAPWIRE_ZIP(zip_error_fini));
    zip_source_t* const source = SOAPWIRE_ZIP(zip_source_buffer_create)(bytes.data(), bytes.size(), 0, &error);
    zip_t* const archive = source != nullptr ? SOAPWIRE_ZIP(zip_open_from_source)(source, ZIP_RDONLY, &error) : nullptr;
    if (archive == nullptr) {
        SOAPWIRE_ZIP(zip_source_free)(source);
        throw Error(fmt::format("it is cut short, or is not the ZIP archive that its format calls for ({})",
                                SOAPWIRE_ZIP(zip_error_strerror)(&error)));
    }
    return {archive, SOAPWIRE_ZIP(zip_discard)};
}

/// Unpacks no more than the size that the archive states, whatever the compressed data holds.
std::string unpack_entry(zip_t* archive, const zip_stat_t& entry) {
    const auto damage = [&](std::string_view cause) {
        return Error(fmt::format("{} cannot be unpacked from it: {}", quoted_word(entry.name), cause));
    };
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(SOAPWIRE_ZIP(zip_fopen_index)(archive, entry.index, 0),
                                                                 SOAPWIRE_ZIP(zip_fclose));
    if (!file) {
        throw damage(SOAPWIRE_ZIP(zip_strerror)(archive));
    }
    std::string contents(entry.size, '\0');
    const zip_int64_t size = SOAPWIRE_ZIP(zip_fread)(file.get(), contents.data(), contents.size());
    // Only a read past the end makes libzip compare the checksum.
    char beyond = 0;
    const zip_int64_t more = SOAPWIRE_ZIP(zip_fread)(file.get(), &beyond, 1);
    if (size < 0 || more < 0) {
        throw damage(SOAPWIRE_ZIP(zip_file_strerror)(file.get()));
    }
    if (size != std::ssize(contents) || more > 0) {
        throw damage("its size is not the one that the archive states");
    }
    return contents;
}

}  // namespace

ArchiveEntries unzip(std::string_view bytes) {
    const ZipArchive archive = open_archive(bytes);
    const auto count = static_cast<std::size_t>(SOAPWIRE_ZIP(zip_get_num_entries)(archive.get(), 0));
    if (count > most_archive_entries) {
        throw Error(fmt::format("its {} entries pass an archive's limit of {}", count, most_archive_entries));
    }
    std::vector<zip_stat_t> listed(count);
    std::uintmax_t room = largest_unpacked;
    for (std::size_t i = 0; i < count; ++i) {
        if (SOAPWIRE_ZIP(zip_stat_index)(archive.get(), i, 0, &listed[i]) != 0) {
            throw Error(fmt::format("its list of entries is damaged: {}", SOAPWIRE_ZIP(zip_strerror)(archive.get())));
        }
        if (listed[i].size > room) {
            throw Error(fmt::format("unpacked, it passes an archive's limit of {} MB", largest_unpacked >> 20U));
        }
        room -= listed[i].size;
    }
    ArchiveEntries entries;
    for (const zip_stat_t& entry : listed) {
        if (!entries.emplace(entry.name, unpack_entry(archive.get(), entry)).second) {
            throw Error(fmt::format("it holds {} twice", quoted_word(entry.name)));
        }
    }
    return entries;
}

}  // namespace soapwire
