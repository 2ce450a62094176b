#include "app/cad/hidden_iges.h"

#include <IGESBasic_Group.hxx>
#include <IGESBasic_SingularSubfigure.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGeom_Point.hxx>
#include <IGESSolid_ManifoldSolid.hxx>
#include <IGESToBRep.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_Static.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <map>
#include <set>

namespace soapwire::cad {
namespace {

using IgesEntity = Handle(IGESData_IGESEntity);

/// What a warning calls a blanked entity, or nothing if the entity would not have been used anyway.
std::string blanked_noun(const IgesEntity& entity) {
    if (entity->IsKind(STANDARD_TYPE(IGESSolid_ManifoldSolid))) {
        return "hidden solid";
    }
    if (entity->IsKind(STANDARD_TYPE(IGESBasic_Group))) {
        return "hidden group";
    }
    if (entity->IsKind(STANDARD_TYPE(IGESBasic_SingularSubfigure))) {
        return "hidden instance";
    }
    if (entity->IsKind(STANDARD_TYPE(IGESGeom_Point)) || !IGESToBRep::IsCurveAndSurface(entity)) {
        return "";
    }
    return IGESToBRep::IsTopoCurve(entity) ? "hidden curve" : "hidden surface";
}

/// The entities that a group, a subfigure or an instance of one consists of.
std::vector<IgesEntity> members_of(const IgesEntity& entity) {
    std::vector<IgesEntity> members;
    if (const auto group = Handle(IGESBasic_Group)::DownCast(entity)) {
        for (int i = 1; i <= group->NbEntities(); ++i) {
            members.push_back(group->Entity(i));
        }
    } else if (const auto subfigure = Handle(IGESBasic_SubfigureDef)::DownCast(entity)) {
        for (int i = 1; i <= subfigure->NbEntities(); ++i) {
            members.push_back(subfigure->AssociatedEntity(i));
        }
    } else if (const auto instance = Handle(IGESBasic_SingularSubfigure)::DownCast(entity)) {
        members.emplace_back(instance->Subfigure());
    }
    return members;
}

}  // namespace

void skip_blanked(IGESControl_Reader& reader, Warnings& warnings) {
    // The first setting is for the entities that stand alone, and the second for members.
    reader.SetReadVisible(true);
    Interface_Static::SetIVal("read.iges.onlyvisible", 1);

    std::vector<IgesEntity> pending;
    for (Interface_EntityIterator roots = reader.WS()->Graph().RootEntities(); roots.More(); roots.Next()) {
        pending.push_back(IgesEntity::DownCast(roots.Value()));
    }
    std::map<std::string, std::size_t> counts;
    std::set<const IGESData_IGESEntity*> seen{nullptr};
    while (!pending.empty()) {
        const IgesEntity entity = pending.back();
        pending.pop_back();
        if (!seen.insert(entity.get()).second) {
            continue;
        }
        if (entity->IsKind(STANDARD_TYPE(IGESBasic_SubfigureDef))) {
            // A definition is shown through its instances, and the standard gives its own blank status no meaning.
            entity->InitStatus(0, entity->SubordinateStatus(), entity->UseFlag(), entity->HierarchyStatus());
        }
        if (entity->BlankStatus() == 0) {
            std::ranges::copy(members_of(entity), std::back_inserter(pending));
        } else if (const std::string noun = blanked_noun(entity); !noun.empty()) {
            ++counts[noun];
        }
    }
    for (const auto& [noun, count] : counts) {
        warnings.push_back("skipped " + counted(count, noun));
    }
}

}  // namespace soapwire::cad
