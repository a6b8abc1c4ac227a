#include <rightmost/config.hpp>

struct server {
    int port = 0;
};

int main(int, char** arguments) {
    const rightmost::result<server> loaded = rightmost::load<server>(arguments[1]);
    return loaded && rightmost::write_config(*loaded, rightmost::config_format::toml) == "port = 80\n" ? 0
                                                                                                       : 1;
}
