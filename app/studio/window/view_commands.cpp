// The View menu.
#include "app/studio/view/overlays.h"
#include "app/studio/window/commands.h"

namespace soapwire::studio {
namespace {

void add_standard_views(Commands& commands, QMenu* menu, Workspace& workspace) {
    const std::array names{QObject::tr("Right"),  QObject::tr("Left"),  QObject::tr("Top"),
                           QObject::tr("Bottom"), QObject::tr("Front"), QObject::tr("Back")};
    for (const int i : {4, 5, 0, 1, 2, 3}) {
        const auto look = [i](Camera& camera) {
            camera.yaw = camera.pitch = 0;
            look_from(camera, (i % 2 == 0 ? 1 : -1) * camera.axes().col(i / 2));
        };
        commands.add(menu, {"view_" + names[i].toLower(),
                            names[i],
                            {},
                            QString(i % 2 == 0 ? "" : "Ctrl+") + "371" [i / 2],
                            {},
                            [&workspace, look] { workspace.move_camera(look); },
                            {},
                            {}});
    }
    const auto corner = [](Camera& camera) {
        camera.yaw = Camera().yaw;
        camera.pitch = Camera().pitch;
        camera.orthographic = false;
    };
    commands.add(menu, {"view_corner",
                        QObject::tr("Three-Quarter"),
                        {},
                        "0",
                        {},
                        [&workspace, corner] { workspace.move_camera(corner); },
                        {},
                        {}});
}

}  // namespace

void add_view_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    const std::array names{QObject::tr("&Curves"), QObject::tr("&Patches"), QObject::tr("&Voxels"),
                           QObject::tr("&Solid")};
    const std::array tips{QObject::tr("Show the curves alone"),
                          QObject::tr("Show each shape's patches: blue fronts and red backs"),
                          QObject::tr("Show the result as voxels"),
                          QObject::tr("Show the finished solid, with its booleans and thickness")};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto shading = static_cast<Shading>(i);
        const QString id = std::array{"wires", "patches", "voxels", "solid"}[i];
        commands.add(menu, {id,
                            names[i],
                            id,
                            QString("F%1").arg(5 + i),
                            tips[i],
                            [&workspace, shading] {
                                workspace.change_view([&](ViewSettings& view) { view.shading = shading; });
                            },
                            {},
                            [&workspace, shading] { return workspace.view().shading == shading; }});
    }
    menu->addSeparator();
    const auto add_switch = [&](const QString& id, const QString& name, const QString& keys, const QString& tip,
                                bool ViewSettings::*flag) {
        commands.add(menu, {id,
                            name,
                            id,
                            keys,
                            tip,
                            [&workspace, flag] {
                                workspace.change_view([&](ViewSettings& view) { view.*flag = !(view.*flag); });
                            },
                            {},
                            [&workspace, flag] { return workspace.view().*flag; }});
    };
    add_switch("x_ray", QObject::tr("&X-Ray"), "Alt+Z", QObject::tr("Show and pick the curves behind patches"),
               &ViewSettings::x_ray);
    add_switch("grid", QObject::tr("&Grid"), "Shift+G", QObject::tr("Show the floor grid"), &ViewSettings::grid);
    commands.add(menu, {"orthographic",
                        QObject::tr("&Orthographic"),
                        "orthographic",
                        "5",
                        QObject::tr("Look without perspective"),
                        [&workspace] {
                            workspace.move_camera([](Camera& camera) { camera.orthographic = !camera.orthographic; });
                        },
                        {},
                        [&workspace] { return workspace.camera().orthographic; }});
    menu->addSeparator();
    commands.add(menu, {"frame",
                        QObject::tr("&Frame Selection"),
                        "frame",
                        "F; .",
                        QObject::tr("Fit the selection in the view, or else everything"),
                        [&workspace] { workspace.frame_selection(); },
                        {},
                        {}});
    commands.add(
        menu,
        {"frame_all", QObject::tr("Frame &All"), {}, "Home", {}, [&workspace] { workspace.frame_all(); }, {}, {}});
    add_standard_views(commands, menu->addMenu(QObject::tr("&Look From")), workspace);
    for (const int axis : {1, 2}) {
        const auto stand = [&workspace, axis] {
            workspace.document.edit(QObject::tr("Change Up Axis"), [&](Scene scene) {
                scene.up_axis = axis;
                return scene;
            });
        };
        commands.add(menu, {QString("up_") + "xyz"[axis],
                            QObject::tr("%1 Is Up").arg("XYZ"[axis]),
                            {},
                            {},
                            QObject::tr("The coordinates stay as they are"),
                            stand,
                            {},
                            [&workspace, axis] { return workspace.document.scene().up_axis == axis; }});
    }
}

}  // namespace soapwire::studio
