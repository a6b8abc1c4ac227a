# An overlay port of the clone that it lies in.
set(VCPKG_BUILD_TYPE release)
set(VCPKG_POLICY_SKIP_COPYRIGHT_CHECK enabled)
set(build ${CURRENT_BUILDTREES_DIR}/build)
execute_process(COMMAND ${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/../.. -B ${build} -DBUILD_TESTING=OFF
                        -DBoost_ROOT=${CURRENT_INSTALLED_DIR} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND ${CMAKE_COMMAND} --install ${build} --prefix ${CURRENT_PACKAGES_DIR} COMMAND_ERROR_IS_FATAL ANY)
