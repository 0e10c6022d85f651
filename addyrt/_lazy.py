"""Loading each name of a package from its module on first use."""


def export_lazily(package: dict[str, object], exports: dict[str, str]) -> None:
    """`package` is its `globals()`, and `exports` lists the names of each module."""
    homes = {name: home for home, names in exports.items() for name in names.split()}
    prefix, public = package["__name__"], sorted(homes)

    def load(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {prefix!r} has no attribute {name!r}")
        module = __import__(f"{prefix}.{homes[name]}", fromlist=[name])
        package[name] = value = getattr(module, name)
        return value

    package.update(__all__=public, __getattr__=load, __dir__=lambda: public)
