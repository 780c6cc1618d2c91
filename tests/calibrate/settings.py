"""Draws settings from the options' ranges, as far as a run stays within a second or so."""
import math
import random

BINARY, REAL = ("probit", "logistic"), ("gaussian", "laplace")


def draw(seed):
    """The options of generate-data, of solve-RS, and of iterate and dft-theory."""
    chance = random.Random(seed)

    def between(low, high):
        return float(f"{math.exp(chance.uniform(math.log(low), math.log(high))):.3g}")

    def sometimes(share):
        return chance.random() < share

    ensemble = chance.choice(["gaussian", "gaussian-implicit", "haar", "hadamard", "hadamard"])
    orthogonal = ensemble in ("haar", "hadamard")
    most = {"gaussian": 12, "hadamard": 17}.get(ensemble, 15)
    samples = 2**chance.randint(9, most) if ensemble == "hadamard" else int(between(512, 2**most))
    family = chance.choice([BINARY, REAL])
    likelihood = chance.choices(family, [3, 1] if family is BINARY else [1, 3])[0]
    model = {"ensemble": ensemble, "samples": samples, "likelihood": likelihood,
             "alpha": between(1.05 if orthogonal else 0.25, 128),
             "noise-variance": between(1e-3, 10), "seed": chance.randrange(2**32)}
    if likelihood == "probit" and sometimes(0.15):
        model["noise-variance"] = 0
    if ensemble == "haar" and sometimes(0.7):
        model["condition-number"] = between(2, 1e8)
    if family is BINARY and sometimes(0.25):
        model["flip"] = between(0.003, 0.3)
    replica = {"spectrum": "limit" if sometimes(0.25) else "empirical"}
    if sometimes(0.25):
        teachers = {"teacher-scale": between(0.25, 4), "teacher-noise-variance": between(1e-3, 1),
                    "teacher-likelihood": chance.choice(family)}
        if family is BINARY:
            teachers["teacher-flip"] = between(0.01, 0.3)
        model.update(chance.sample(sorted(teachers.items()), chance.randint(1, 2)))
        if model.get("teacher-likelihood") == "logistic" and model["noise-variance"] == 0:
            model.setdefault("teacher-noise-variance", 0.01)  # It cannot inherit a variance of 0.
        replica["replica"] = chance.choice(["assumed", "true"])
    steps = {"algorithm": chance.choice(["fixed", "fixed", "vamp", "vamp"]
                                        + ["pinned"] * (family is REAL)),
             "steps": chance.choice([12, 40, 40, 40, 40, 100])}
    if sometimes(0.2):
        steps["damping"] = round(chance.uniform(0.05, 0.9), 2)
    if sometimes(0.2):
        steps["update-share"] = round(chance.uniform(0.1, 0.95), 2)
    return model, replica, steps


def draw_few_columns(seed):
    """A plain setting of model (ii) whose K^2 is from N/4 to 8 N, where it leaves the theory."""
    chance = random.Random(seed)
    samples = 2**chance.randint(11, 15)
    features = int((samples * 2**chance.uniform(-2, 3))**0.5)
    model = {"ensemble": "hadamard", "samples": samples, "alpha": samples / features,
             "likelihood": chance.choice(BINARY), "noise-variance": chance.choice([0.001, 0.01]),
             "seed": chance.randrange(2**32)}
    return model, {}, {"algorithm": "fixed"}


def kinds(model, replica, steps):
    """The rows of the table in which a setting counts."""
    features = model["samples"] / model["alpha"]
    yield "all"
    yield f"algorithm {steps['algorithm']}"
    yield f"ensemble {model['ensemble']}"
    yield f"likelihood {model['likelihood']}"
    yield f"{'under' if features < 256 else 'at least'} 256 features"
    for name, options in ("damping", steps), ("update-share", steps), ("flip", model):
        if name in options:
            yield f"with {name}"
    if "replica" in replica:
        yield "with another teacher"
