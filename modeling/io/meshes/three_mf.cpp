#include "modeling/io/meshes/three_mf.h"

#include <Common/NMR_ErrorConst.h>
#include <Model/COM/NMR_DLLInterfaces.h>

#include <clocale>

#include "modeling/io/archives/shared_library.h"
#include "modeling/io/meshes/three_mf_package.h"

namespace soapwire {
namespace {

using namespace NMR;  // NOLINT(google-build-using-namespace): SOAPWIRE_LOADED needs the functions' plain names.

const SharedLibrary& lib3mf() {
    static const SharedLibrary library(SOAPWIRE_LIB3MF);
    return library;
}

#define SOAPWIRE_3MF(function) SOAPWIRE_LOADED(lib3mf(), lib3mf_##function)

/// Owns an object of lib3mf's C interface, and turns the failures of its functions into Error.
class Lib3mfObject {
public:
    explicit Lib3mfObject(PLib3MFBase* handle) : handle_(handle, SOAPWIRE_3MF(release)) {}

    template <class Function, class... Arguments>
    void call(Function function, Arguments... arguments) const {
        if (function(handle_.get(), arguments...) != LIB3MF_OK) {
            DWORD code = 0;
            LPCSTR cause = nullptr;
            SOAPWIRE_3MF(getlasterror)(handle_.get(), &code, &cause);
            throw Error(fmt::format("it is not valid 3MF: {}", cause != nullptr ? cause : "lib3mf gives no cause"));
        }
    }

    /// Calls a function that leaves its result in its last argument.
    template <class Result, class Function, class... Arguments>
    Result get(Function function, Arguments... arguments) const {
        Result result{};
        call(function, arguments..., &result);
        return result;
    }

    template <class Function, class... Arguments>
    Lib3mfObject object(Function function, Arguments... arguments) const {
        return Lib3mfObject(get<PLib3MFBase*>(function, arguments...));
    }

    template <class Function>
    Affine transform(Function function) const {
        const auto given = get<MODELTRANSFORM>(function);
        Affine result = Affine::Identity();
        result.affine() = Eigen::Matrix<float, 3, 4, Eigen::RowMajor>(&given.m_fFields[0][0]).cast<double>();
        return result;
    }

private:
    std::unique_ptr<PLib3MFBase, LIB3MFRESULT (*)(PLib3MFBase*)> handle_;
};

/// Puts this thread in the C locale for as long as it lives, because lib3mf parses numbers with strtod.
class ClassicLocale {
public:
    ClassicLocale() = default;
    ClassicLocale(const ClassicLocale&) = delete;
    ClassicLocale& operator=(const ClassicLocale&) = delete;
    ~ClassicLocale() { freelocale(uselocale(earlier_)); }

private:
    locale_t earlier_ = uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
};

/// Passes on lib3mf's warnings, each once, except those about colours, identifiers and other programs' additions.
void add_reader_warnings(const Lib3mfObject& reader, Warnings& warnings) {
    std::set<DWORD> seen{NMR_ERROR_NAMESPACE_INVALID_ATTRIBUTE, NMR_ERROR_MISSINGUUID, NMR_ERROR_MISSINGDEFAULTPID};
    for (DWORD i = 0, count = reader.get<DWORD>(SOAPWIRE_3MF(reader_getwarningcount)); i < count; ++i) {
        DWORD code = 0;
        std::array<char, 1024> text{};
        reader.get<ULONG>(SOAPWIRE_3MF(reader_getwarningutf8), i, &code, text.data(), ULONG{text.size() - 1});
        if (seen.insert(code).second) {
            warnings.push_back(fmt::format("it does not keep to the 3MF specification: {}", text.data()));
        }
    }
}

Lib3mfObject load_model(std::string package, Warnings& warnings) {
    PLib3MFModel* handle = nullptr;
    if (SOAPWIRE_3MF(createmodel)(&handle) != LIB3MF_OK) {
        throw std::bad_alloc();
    }
    Lib3mfObject model(handle);
    const Lib3mfObject reader = model.object(SOAPWIRE_3MF(model_queryreader), "3mf");
    const ClassicLocale locale;
    reader.call(SOAPWIRE_3MF(reader_readfrombuffer), reinterpret_cast<BYTE*>(package.data()), package.size());
    add_reader_warnings(reader, warnings);
    return model;
}

TriangleMesh mesh_of_object(const Lib3mfObject& object) {
    const auto vertex_count = object.get<DWORD>(SOAPWIRE_3MF(meshobject_getvertexcount));
    const auto triangle_count = object.get<DWORD>(SOAPWIRE_3MF(meshobject_gettrianglecount));
    TriangleMesh mesh;
    if (triangle_count == 0) {
        return mesh;
    }
    std::vector<MODELMESHVERTEX> vertices(vertex_count);
    std::vector<MODELMESHTRIANGLE> triangles(triangle_count);
    object.get<DWORD>(SOAPWIRE_3MF(meshobject_getvertices), vertices.data(), vertex_count);
    object.get<DWORD>(SOAPWIRE_3MF(meshobject_gettriangleindices), triangles.data(), triangle_count);
    for (const auto& [at] : vertices) {
        mesh.vertices.emplace_back(at[0], at[1], at[2]);
    }
    for (const auto& [at] : triangles) {
        mesh.triangles.push_back({at[0], at[1], at[2]});
    }
    return mesh;
}

/// Gathers the meshes of a model's build.
class BuildWalk {
public:
    BuildWalk(const Lib3mfObject& model, const ReadOptions& options) : faces(options) {
        const Lib3mfObject items = model.object(SOAPWIRE_3MF(model_getbuilditems));
        while (items.get<BOOL>(SOAPWIRE_3MF(builditemiterator_movenext)) != 0) {
            const Lib3mfObject item = items.object(SOAPWIRE_3MF(builditemiterator_getcurrent));
            add(item.object(SOAPWIRE_3MF(builditem_getobjectresource)),
                item.transform(SOAPWIRE_3MF(builditem_getobjecttransform)));
        }
        const Lib3mfObject meshes = model.object(SOAPWIRE_3MF(model_getmeshobjects));
        while (meshes.get<BOOL>(SOAPWIRE_3MF(resourceiterator_movenext)) != 0) {
            if (!placed_.contains(id_of(meshes.object(SOAPWIRE_3MF(resourceiterator_getcurrent))))) {
                faces.skip("unplaced object");
            }
        }
    }

    NonCurveContent faces;

private:
    static DWORD id_of(const Lib3mfObject& object) { return object.get<DWORD>(SOAPWIRE_3MF(resource_getresourceid)); }

    void add(const Lib3mfObject& object, const Affine& transform) {
        if (++visits_ > most_sketch_curves) {
            throw Error(fmt::format("its build passes the limit of {} objects", most_sketch_curves));
        }
        if (object.get<BOOL>(SOAPWIRE_3MF(object_iscomponentsobject)) != 0) {
            for (DWORD i = 0, count = object.get<DWORD>(SOAPWIRE_3MF(componentsobject_getcomponentcount)); i < count;
                 ++i) {
                const Lib3mfObject component = object.object(SOAPWIRE_3MF(componentsobject_getcomponent), i);
                add(component.object(SOAPWIRE_3MF(component_getobjectresource)),
                    transform * component.transform(SOAPWIRE_3MF(component_gettransform)));
            }
            return;
        }
        placed_.insert(id_of(object));
        const auto type = object.get<DWORD>(SOAPWIRE_3MF(object_gettype));
        if (type != MODELOBJECTTYPE_MODEL && type != MODELOBJECTTYPE_SURFACE) {
            faces.skip(type == MODELOBJECTTYPE_OTHER ? "unprinted object" : "support");
            return;
        }
        if (const auto beams = object.get<DWORD>(SOAPWIRE_3MF(meshobject_getbeamcount)); beams > 0) {
            faces.skip("lattice beam", beams);
        }
        const TriangleMesh mesh = mesh_of_object(object);
        faces.add_placed(mesh.vertices, mesh.triangles, transform);
    }

    std::set<DWORD> placed_;
    std::size_t visits_ = 0;
};

}  // namespace

FileContents read_3mf(const std::filesystem::path& path, const ReadOptions& options) {
    const std::string bytes = read_bytes(path);
    try {
        FileContents contents;
        const Lib3mfObject model = load_model(checked_3mf_package(unzip(bytes), contents.warnings), contents.warnings);
        BuildWalk(model, options).faces.finish(contents);
        constexpr std::array symbols{"", "mm", "cm", "in", "ft", "m"};  // In the order of eModelUnit.
        contents.unit = symbols.at(model.get<DWORD>(SOAPWIRE_3MF(model_getunit)));
        if (contents.unit.empty()) {
            contents.warnings.emplace_back("its unit, the micron, is not mm, cm, m, in or ft, and is not kept");
        }
        return contents;
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
