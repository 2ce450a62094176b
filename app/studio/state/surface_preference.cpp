#include "app/studio/state/surface_preference.h"

#include <QSettings>

#include "modeling/scene/edit/tree.h"

namespace soapwire::studio {

PatchKind preferred_patch_kind() {
    return QSettings().value("smooth_patches").toBool() ? PatchKind::smooth : PatchKind::minimal;
}

void prefer_patch_kind(PatchKind kind) {
    QSettings().setValue("smooth_patches", kind == PatchKind::smooth);
}

void set_patch_kind(Node& node, PatchKind kind) {
    for_each_node(node, [&](Node& shape) {
        if (shape.source && shape.source->is_sketch() && shape.source->options.kind != kind) {
            ShapeSource source = *shape.source;
            source.options.kind = kind;
            shape.source = std::make_shared<const ShapeSource>(std::move(source));
        }
    });
}

Node new_preferred_shape() {
    Node shape = new_shape();
    set_patch_kind(shape, preferred_patch_kind());
    return shape;
}

}  // namespace soapwire::studio
