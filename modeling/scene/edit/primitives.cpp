#include "modeling/scene/edit/primitives.h"

#include "modeling/scene/edit/sweeps.h"

namespace soapwire {
namespace {

CurveDefinition level_ring(double radius, double height) {
    return CurveDefinition::circle(height * Vec3::UnitZ(), radius * Vec3::UnitX(), radius * Vec3::UnitY());
}

CurveDefinition upright_ring(const Vec3& centre, double radius) {
    return CurveDefinition::circle(centre, radius * Vec3::UnitX(), radius * Vec3::UnitZ());
}

/// Adds copies of `side` all round the z axis.
void add_around(CurveSet& curves, CurveSet side, int copies) {
    for (int copy = 0; copy < copies; ++copy) {
        curves.add(side, Affine::Identity());
        side = side.moved(turn_about({Vec3::Zero(), Vec3::UnitZ()}, copies));
    }
}

CurveSet box_curves(const Vec3& sizes) {
    CurveSet curves;
    const Box3 box(Vec3(-sizes.x() / 2, -sizes.y() / 2, 0), Vec3(sizes.x() / 2, sizes.y() / 2, sizes.z()));
    for (unsigned corner = 0; corner < 8; ++corner) {
        for (const unsigned bit : {1U, 2U, 4U}) {
            if ((corner & bit) == 0) {
                curves.strokes.push_back({box.corner(static_cast<Box3::CornerType>(corner)),
                                          box.corner(static_cast<Box3::CornerType>(corner | bit))});
            }
        }
    }
    return curves;
}

/// The curves of a shape that is round about z. A ball is as high as it is wide.
CurveSet round_curves(Primitive kind, double radius, double height) {
    CurveSet curves;
    CurveSet side;
    if (kind == Primitive::ball) {
        curves.add(level_ring(radius, radius));
        curves.add(upright_ring(radius * Vec3::UnitZ(), radius));
        curves.add(CurveDefinition::circle(radius * Vec3::UnitZ(), radius * Vec3::UnitY(), radius * Vec3::UnitZ()));
    } else if (kind == Primitive::torus) {
        const double tube = height / 2;
        if (height >= 0.99 * radius) {
            throw Error("a torus must be more than twice as wide as it is high, to have a hole");
        }
        for (const auto& [out, up] : {std::pair(0, 1), {1, 2}, {2, 1}, {1, 0}}) {
            curves.add(level_ring(radius - out * tube, up * tube));
        }
        side.add(upright_ring({radius - tube, 0, tube}, tube));
        add_around(curves, side, 8);
    } else {
        curves.add(level_ring(radius, 0));
        if (kind == Primitive::cylinder) {
            curves.add(level_ring(radius, height));
        }
        side.strokes = {{{radius, 0, 0}, {kind == Primitive::cylinder ? radius : 0, 0, height}}};
        add_around(curves, side, 4);
    }
    return curves;
}

}  // namespace

Node make_primitive(Primitive kind, const Vec3& sizes, const Vec3& place, int up_axis) {
    if (!(sizes.minCoeff() > 1e-4 * sizes.maxCoeff())) {
        throw Error("each size must be above 0, and at least a ten-thousandth of the others");
    }
    const Vec3 own(sizes.x(), sizes[3 - up_axis], sizes[up_axis]);
    Node node;
    node.name = primitive_names[index(kind)];
    node.placement.translate = place;
    node.placement.rotate.x() = up_axis == 1 ? -90 : 0;
    ShapeSource source;
    if (kind == Primitive::box) {
        source.geometry = add_curves({}, box_curves(own));
    } else {
        // The curves stay circles, and the placement stretches them.
        source.geometry = add_curves({}, round_curves(kind, own.x() / 2, own.z()));
        source.options.kind = PatchKind::smooth;
        node.placement.scale = {1, own.y() / own.x(), kind == Primitive::ball ? own.z() / own.x() : 1};
    }
    node.source = std::make_shared<const ShapeSource>(std::move(source));
    return node;
}

}  // namespace soapwire
