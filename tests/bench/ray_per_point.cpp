#include "tests/bench/ray_per_point.h"

#include <numbers>

namespace soapwire::bench {
namespace {

struct CountingContext {
#if RTC_VERSION_MAJOR >= 4
    RTCRayQueryContext embree{};
#else
    RTCIntersectContext embree{};
#endif
    int count = 0;
};

/// Counts a hit and rejects it, so that one traversal finds them all.
void count_hit(const RTCFilterFunctionNArguments* arguments) {
    reinterpret_cast<CountingContext*>(arguments->context)->count += RTCHitN_Ng_z(arguments->hit, 1, 0) > 0 ? 1 : -1;
    arguments->valid[0] = 0;
}

/// The number of triangles that a ray along z leaves through, less the number that it enters through.
int signed_hits(RTCScene scene, RTCRay ray) {
    CountingContext context;
#if RTC_VERSION_MAJOR >= 4
    rtcInitRayQueryContext(&context.embree);
    RTCOccludedArguments arguments;
    rtcInitOccludedArguments(&arguments);
    arguments.context = &context.embree;
    rtcOccluded1(scene, &ray, &arguments);
#else
    rtcInitIntersectContext(&context.embree);
    rtcOccluded1(scene, &context.embree, &ray);
#endif
    return context.count;
}

}  // namespace

RayPerPoint::RayPerPoint(const SurfaceMesh& mesh, gwn::Boundary boundary)
    : device_(rtcNewDevice(nullptr)), scene_(rtcNewScene(device_)), boundary_(std::move(boundary)) {
    RTCGeometry geometry = rtcNewGeometry(device_, RTC_GEOMETRY_TYPE_TRIANGLE);
    auto* vertex = static_cast<Eigen::Vector3f*>(rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(Eigen::Vector3f), mesh.vertices.size()));
    std::ranges::transform(mesh.vertices, vertex,
                           [](const Vec3& point) -> Eigen::Vector3f { return point.cast<float>(); });
    auto* triangle = static_cast<Triangle*>(rtcSetNewGeometryBuffer(
        geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, sizeof(Triangle), mesh.triangle_count()));
    for (const SurfaceMesh::Group& group : mesh.groups) {
        triangle = std::ranges::copy(group.triangles, triangle).out;
    }
    rtcSetGeometryOccludedFilterFunction(geometry, count_hit);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(scene_, geometry);
    rtcReleaseGeometry(geometry);
    rtcCommitScene(scene_);
}

RayPerPoint::~RayPerPoint() {
    rtcReleaseScene(scene_);
    rtcReleaseDevice(device_);
}

double RayPerPoint::winding_number(const Vec3& point) const {
    RTCRay ray{};
    ray.org_x = static_cast<float>(point.x());
    ray.org_y = static_cast<float>(point.y());
    ray.org_z = static_cast<float>(point.z());
    ray.dir_z = 1;
    ray.tfar = std::numeric_limits<float>::infinity();
    ray.mask = ~0U;

    double angle = 0;
    for (const std::vector<Vec3>& polygon : boundary_) {
        Vec3 a = polygon.back() - point;
        double s_a = a.norm() - a.z();
        for (const Vec3& corner : polygon) {
            const Vec3 b = corner - point;
            const double s_b = b.norm() - b.z();
            angle += std::atan2(a.x() * b.y() - a.y() * b.x(), s_a * s_b + a.x() * b.x() + a.y() * b.y());
            a = b;
            s_a = s_b;
        }
    }
    return signed_hits(scene_, ray) - angle / (2 * std::numbers::pi);
}

}  // namespace soapwire::bench
