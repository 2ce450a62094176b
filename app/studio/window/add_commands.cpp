// The Add menu: ready shapes and reference images.
#include "app/studio/files/paths.h"
#include "app/studio/files/questions.h"
#include "app/studio/look/words.h"
#include "app/studio/state/reference_images.h"
#include "app/studio/window/commands.h"
#include "app/studio/window/operation_dialog.h"
#include "modeling/scene/edit/primitives.h"

namespace soapwire::studio {
namespace {

void ask_for_primitive(Workspace& workspace, Primitive kind, QWidget* window) {
    Document& document = workspace.document;
    auto* dialog =
        new OperationDialog(workspace, QObject::tr("Add %1").arg(text_of(primitive_names[index(kind)])), window);
    Vec3 usual = Vec3::Constant(4 * workspace.grid_step());
    usual[document.scene().up_axis] /= kind == Primitive::torus ? 4 : 1;
    const VectorField* sizes = dialog->add_vector("new_size", QObject::tr("Size"), usual);
    const VectorField* place = dialog->add_vector("new_place", QObject::tr("Stands at"), Vec3::Zero());
    dialog->start(
        [kind, sizes, place](const Scene& scene) {
            return add_node(scene, make_primitive(kind, sizes->value(), place->value(), scene.up_axis));
        },
        [&document] { document.select_nodes({document.scene().root.children.back().id}); });
}

/// Asks where an image goes, and puts it at this position in the scene's list, which may be the end.
void ask_for_image_place(Workspace& workspace, const ReferenceImage& image, std::size_t position, QWidget* window) {
    auto* dialog = new OperationDialog(workspace, QObject::tr("Place Image"), window);
    const NumberField* width = dialog->add_length("image_width", QObject::tr("Width"), image.width);
    const VectorField* centre = dialog->add_vector("image_centre", QObject::tr("Centre"), image.centre);
    const QComboBox* axis = dialog->add_axis("image_axis", QObject::tr("Faces along"), image.axis);
    dialog->start([=](Scene scene) {
        if (width->value() < 1e-30) {
            throw Error("the width must be above 0");
        }
        scene.images.resize(std::max(scene.images.size(), position + 1));
        scene.images[position] = {image.name, image.data, axis->currentIndex(), centre->value(), width->value()};
        return scene;
    });
}

void ask_for_image(Workspace& workspace, QWidget* window) {
    ask_for_files(window, QObject::tr("Reference Image"), starting_folder(workspace.document.path()),
                  {QObject::tr("Pictures (*.png *.jpg *.jpeg *.bmp *.gif)"), QObject::tr("All files (*)")},
                  [&workspace, window](const QStringList& files) {
                      try {
                          ReferenceImage image = read_reference_image(files.front());
                          image.axis = workspace.camera().facing_axis();
                          image.width = 10 * workspace.grid_step();
                          ask_for_image_place(workspace, image, workspace.document.scene().images.size(), window);
                      } catch (const Error& error) {
                          Q_EMIT workspace.document.refused(error.what());
                      }
                  });
}

void list_images(QMenu* menu, Workspace& workspace, QWidget* window) {
    menu->clear();
    for (std::size_t i = 0; const ReferenceImage& image : workspace.document.scene().images) {
        const QString name = text_of(image.name).replace("&", "&&");
        menu->addAction(QObject::tr("Place %1…").arg(name), menu,
                        [&workspace, image, i, window] { ask_for_image_place(workspace, image, i, window); });
        menu->addAction(QObject::tr("Remove %1").arg(name), menu, [&workspace, image] {
            workspace.document.edit(QObject::tr("Remove Image"), [&](Scene scene) {
                std::erase(scene.images, image);
                return scene;
            });
        });
        ++i;
    }
    menu->setEnabled(!menu->isEmpty());
}

}  // namespace

void add_primitive_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    for (std::size_t i = 0; i < primitive_names.size(); ++i) {
        const QString name = text_of(primitive_names[i]);
        commands.add(menu, {"add_" + name.toLower(),
                            name + "…",
                            name.toLower(),
                            {},
                            QObject::tr("Add a new shape, as curves that you can edit"),
                            [&workspace, i, window = commands.window()] {
                                ask_for_primitive(workspace, static_cast<Primitive>(i), window);
                            },
                            {},
                            {}});
    }
}

void add_image_commands(Commands& commands, QMenu* menu, Workspace& workspace) {
    QWidget* const window = commands.window();
    commands.add(menu, {"add_image",
                        QObject::tr("Reference &Image…"),
                        "image",
                        {},
                        QObject::tr("Put a picture on a plane, to draw over"),
                        [&workspace, window] { ask_for_image(workspace, window); },
                        {},
                        {}});
    QMenu* images = menu->addMenu(QObject::tr("Images in the Scene"));
    QObject::connect(menu, &QMenu::aboutToShow, images,
                     [&workspace, images, window] { list_images(images, workspace, window); });
}

}  // namespace soapwire::studio
