"""Benchmark: sets (the rights that users have through their roles, against those that they use)."""

USER_COUNT = 16000
SENSITIVE = {"right3", "right17", "right40", "right41", "right77"}


def build_roles():
    return {
        f"role{r}": {f"right{(r * 11 + k * k) % 90}" for k in range(6 + r % 7)}
        for r in range(30)
    }


class User:
    def __init__(self, number, roles, used):
        self.number = number
        self.roles = roles
        self.used = used

    def granted(self, catalogue):
        rights = set()
        for role in self.roles:
            rights |= catalogue[role]
        return rights


def build_user(number):
    roles = [f"role{(number * 7 + k * 13) % 30}" for k in range(number % 4 + 1)]
    used = [f"right{(number * 31 + k * k * 5) % 90}" for k in range(14)]
    return User(number, list(dict.fromkeys(roles)), set(used))


def main():
    catalogue = build_roles()
    idle_counts = {}
    findings = []
    compliant = 0

    for number in range(USER_COUNT):
        user = build_user(number)
        granted = user.granted(catalogue)

        for right in granted - user.used:
            idle_counts[right] = idle_counts.get(right, 0) + 1

        breaches = (user.used - granted) & SENSITIVE
        if not breaches:
            compliant += 1
        elif "role0" not in user.roles:
            findings.append(f"user {user.number}: {', '.join(sorted(breaches))}")

    for finding in findings[:4]:
        print(finding)
    for right in sorted(SENSITIVE):
        print(f"{right} idle for {idle_counts.get(right, 0)}")
    print(f"{compliant} compliant, {len(findings)} findings")


if __name__ == "__main__":
    main()
