#include "app/cad/hidden_step.h"

#include <BRep_Builder.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_InterfaceModel.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_PropertyDefinition.hxx>
#include <StepRepr_RepresentationRelationship.hxx>
#include <StepRepr_SpecifiedHigherUsageOccurrence.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepVisual_ContextDependentInvisibility.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationLayerAssignment.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <StepVisual_StyledItem.hxx>
#include <StepVisual_StyledItemTarget.hxx>
#include <TopExp.hxx>
#include <TopLoc_Datum3D.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>
#include <algorithm>
#include <map>
#include <set>

namespace soapwire::cad {
namespace {

using StepEntity = Handle(Standard_Transient);

/// Selects the parts of an assembly that are, or lie within, every one of these shapes. One shape selects all its
/// instances; with an instance of a subassembly beside it, it selects only those in that instance.
using Selector = std::vector<TopoDS_Shape>;

template <class Kind>
bool is_a(const StepEntity& entity) {
    return !entity.IsNull() && entity->IsKind(STANDARD_TYPE(Kind));
}

std::vector<StepEntity> listed(const Interface_EntityIterator& entities) {
    std::vector<StepEntity> list;
    for (entities.Start(); entities.More(); entities.Next()) {
        list.push_back(entities.Value());
    }
    return list;
}

/// Follows the `invisibility` entities of a transferred file to the shapes that they hide.
///
/// References are taken from the graph of the file, because Open CASCADE's classes drop several that the standard
/// allows, such as the one from an invisibility to a shape representation.
class Invisibilities {
public:
    explicit Invisibilities(const STEPControl_Reader& reader)
        : graph_(reader.WS()->Graph()), results_(reader.WS()->TransferReader()->TransientProcess()) {}

    std::vector<Selector> selectors() const {
        std::vector<StepEntity> pending = listed(graph_.Model()->Entities());
        std::erase_if(pending, [](const StepEntity& entity) {
            return !is_a<StepVisual_Invisibility>(entity) || is_a<StepVisual_ContextDependentInvisibility>(entity);
        });
        std::vector<Selector> found;
        std::set<const Standard_Transient*> seen;
        while (!pending.empty()) {
            const StepEntity entity = pending.back();
            pending.pop_back();
            if (!seen.insert(entity.get()).second) {
                continue;
            }
            if (is_a<StepVisual_Invisibility>(entity) || is_a<StepVisual_PresentationLayerAssignment>(entity) ||
                is_a<StepVisual_MechanicalDesignGeometricPresentationRepresentation>(entity)) {
                std::ranges::copy(references(entity), std::back_inserter(pending));
            } else if (is_a<StepVisual_StyledItem>(entity)) {
                std::ranges::move(styled_selectors(entity), std::back_inserter(found));
            } else {
                add_shapes(entity, found.emplace_back());
            }
        }
        // Annotations, datums and views have no shape, so what is limited to one of them hides nothing.
        std::erase_if(found, [](const Selector& selector) {
            return selector.empty() || std::ranges::any_of(selector, &TopoDS_Shape::IsNull);
        });
        return found;
    }

private:
    std::vector<StepEntity> references(const StepEntity& entity) const { return listed(graph_.Shareds(entity)); }

    /// The first entity of a kind that refers to `entity`, or null.
    template <class Kind>
    Handle(Kind) referrer(const StepEntity& entity) const {
        const std::vector<StepEntity> all = listed(graph_.Sharings(entity));
        const auto first = std::ranges::find_if(all, is_a<Kind>);
        return first == all.end() ? Handle(Kind)() : Handle(Kind)::DownCast(*first);
    }

    /// A styled item's own item, within the contexts that it lists, and within the context of each of its styles.
    std::vector<Selector> styled_selectors(const StepEntity& styled) const {
        std::vector<StepEntity> styles;
        Selector item;
        if (const StepEntity target = Handle(StepVisual_StyledItem)::DownCast(styled)->ItemAP242().Value()) {
            add_shapes(target, item);
        }
        for (const StepEntity& reference : references(styled)) {
            if (is_a<StepVisual_PresentationStyleAssignment>(reference)) {
                styles.push_back(reference);
            } else if (!is_a<StepVisual_StyledItem>(reference)) {
                add_shapes(reference, item);
            }
        }
        std::vector<Selector> found(std::max<std::size_t>(styles.size(), 1), item);
        for (std::size_t i = 0; i < styles.size(); ++i) {
            if (is_a<StepVisual_PresentationStyleByContext>(styles[i]) && !references(styles[i]).empty()) {
                add_shapes(references(styles[i]).back(), found[i]);
            }
        }
        return found;
    }

    /// The product or the instance whose shape a representation or a placement defines, or null.
    StepEntity owner_of(StepEntity entity) const {
        if (is_a<StepRepr_RepresentationRelationship>(entity)) {
            entity = referrer<StepShape_ContextDependentShapeRepresentation>(entity);
        } else if (is_a<StepRepr_Representation>(entity)) {
            entity = referrer<StepShape_ShapeDefinitionRepresentation>(entity);
        } else if (!is_a<StepShape_ContextDependentShapeRepresentation>(entity)) {
            return {};
        }
        for (const StepEntity& reference : entity.IsNull() ? std::vector<StepEntity>() : references(entity)) {
            if (const auto property = Handle(StepRepr_PropertyDefinition)::DownCast(reference)) {
                return property->Definition().Value();
            }
        }
        return {};
    }

    TopoDS_Shape shape_of(const StepEntity& entity) const {
        return entity.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(results_, entity);
    }

    /// Adds the shapes that an entity stands for, or a null shape if it has none.
    void add_shapes(const StepEntity& entity, Selector& selector) const {
        StepEntity owner = owner_of(entity);
        if (!is_a<StepRepr_AssemblyComponentUsage>(owner) && !shape_of(entity).IsNull()) {
            selector.push_back(shape_of(entity));
            return;
        }
        // An instance deep in an assembly is a chain of instances, which in a damaged file may be a cycle.
        std::set<const Standard_Transient*> seen;
        while (is_a<StepRepr_SpecifiedHigherUsageOccurrence>(owner) && seen.insert(owner.get()).second) {
            const auto chain = Handle(StepRepr_SpecifiedHigherUsageOccurrence)::DownCast(owner);
            selector.push_back(shape_of(chain->NextUsage()));
            owner = chain->UpperUsage();
        }
        selector.push_back(shape_of(owner));
    }

    const Interface_Graph& graph_;
    Handle(Transfer_TransientProcess) results_;
};

/// Whether `placed` is `shape` after any further moves. Locations are compared by identity, so two instances in the
/// same place still differ.
bool is_instance_of(const TopoDS_Shape& placed, const TopoDS_Shape& shape) {
    if (!placed.IsPartner(shape)) {
        return false;
    }
    TopLoc_Location all = placed.Location();
    for (TopLoc_Location own = shape.Location(); !own.IsIdentity(); own = TopLoc_Location(own.NextLocation())) {
        if (all.IsIdentity() || all.FirstDatum() != own.FirstDatum()) {
            return false;
        }
        all = TopLoc_Location(all.NextLocation());
    }
    return true;
}

/// Sorts the solids, faces and curves of an assembly into those that a selector hides and the others.
class VisibleParts {
public:
    VisibleParts(const TopoDS_Shape& shape, const std::vector<Selector>& selectors) {
        for (const Selector& selector : selectors) {
            for (const TopoDS_Shape& member : selector) {
                selectors_.emplace(member.TShape().get(), &selector);
            }
        }
        sort(shape, false);
    }

    TopoDS_Compound visible() const {
        TopoDS_Compound compound;
        BRep_Builder().MakeCompound(compound);
        for (const TopoDS_Shape& part : visible_) {
            // Some files list a solid's faces and edges again, to name them.
            if (part.ShapeType() == TopAbs_SOLID || !within_hidden_solids_.Contains(part)) {
                BRep_Builder().Add(compound, part);
            }
        }
        return compound;
    }

    int hidden_count(TopAbs_ShapeEnum kind) { return hidden_[kind].Extent(); }

private:
    /// Whether the last shape of `path_` completes a selector.
    bool is_selected() const {
        const auto is_on_path = [&](const TopoDS_Shape& member) {
            return std::ranges::any_of(path_, [&](const TopoDS_Shape& part) { return is_instance_of(part, member); });
        };
        const auto [first, last] = selectors_.equal_range(path_.back().TShape().get());
        return std::any_of(first, last,
                           [&](const auto& entry) { return std::ranges::all_of(*entry.second, is_on_path); });
    }

    /// Whether the last shape of `path_` is a face, or has one that is not hidden.
    bool shows_a_face() {
        bool shows = path_.back().ShapeType() == TopAbs_FACE;
        for (TopoDS_Iterator parts(path_.back()); !shows && parts.More(); parts.Next()) {
            path_.push_back(parts.Value());
            shows = !is_selected() && shows_a_face();
            path_.pop_back();
        }
        return shows;
    }

    void sort(const TopoDS_Shape& shape, bool is_hidden) {
        path_.push_back(shape);
        is_hidden = is_hidden || is_selected();
        const TopAbs_ShapeEnum kind = shape.ShapeType();
        if (kind != TopAbs_SOLID && kind != TopAbs_FACE && kind != TopAbs_EDGE) {
            for (TopoDS_Iterator parts(shape); parts.More(); parts.Next()) {
                sort(parts.Value(), is_hidden);
            }
        } else if (is_hidden || (kind == TopAbs_SOLID && !shows_a_face())) {
            if (hidden_[kind].Add(shape) && kind == TopAbs_SOLID) {
                TopExp::MapShapes(shape, within_hidden_solids_);
            }
        } else {
            visible_.push_back(shape);
        }
        path_.pop_back();
    }

    std::multimap<const TopoDS_TShape*, const Selector*> selectors_;
    /// The shapes from the whole assembly down to the one in hand.
    std::vector<TopoDS_Shape> path_;
    std::vector<TopoDS_Shape> visible_;
    std::map<TopAbs_ShapeEnum, TopTools_MapOfShape> hidden_;
    TopTools_IndexedMapOfShape within_hidden_solids_;
};

}  // namespace

TopoDS_Shape without_invisible(const TopoDS_Shape& shape, const STEPControl_Reader& reader, Warnings& warnings) {
    const std::vector<Selector> selectors = Invisibilities(reader).selectors();
    if (selectors.empty() || shape.IsNull()) {
        return shape;
    }
    VisibleParts parts(shape, selectors);
    for (const auto& [kind, noun] :
         {std::pair(TopAbs_SOLID, "hidden solid"), {TopAbs_FACE, "hidden face"}, {TopAbs_EDGE, "hidden curve"}}) {
        if (const int count = parts.hidden_count(kind); count > 0) {
            warnings.push_back("skipped " + counted(count, noun));
        }
    }
    return parts.visible();
}

}  // namespace soapwire::cad
