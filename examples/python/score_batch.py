"""Score a generator's batch, as a reward function would: sold, unpatented and not a repeat."""

import molsieve

# What a model might have sampled: a sold molecule twice, a patented one, an absent one, and junk.
BATCH = [
    "CC(C)(C)c1ccc2occ(CC(=O)Nc3ccccc3F)c2c1",
    "O=C(Cc1coc2ccc(C(C)(C)C)cc12)Nc1ccccc1F",
    "CC(=O)Oc1ccccc1C(=O)O",
    "CC(=O)Nc1ccc(OC2CC2F)cc1",
    "CC(=O)Nc1ccc(",
]


def rewards(batch: list[str]) -> list[float]:
    """Return a reward from 0 to 1 for each SMILES, with two calls for the whole batch."""
    # With names=False, junk that happens to spell a name or an abbreviation earns nothing.
    sieved = molsieve.filter_molecules(batch, "purchasable", "patented", names=False)
    scores = [0.0] * len(batch)
    for molecule in sieved.kept + sieved.provisional:
        scores[molecule.index] = 1.0
    # A molecule that is only not sold earns part of a reward, by how near it is to one that is.
    unsold = [
        molecule
        for molecule in sieved.undecided + sieved.rejected
        if molecule.verdicts["purchasable"] != "yes" and molecule.verdicts["patented"] != "yes"
    ]
    nearest = molsieve.find_similar([molecule.input for molecule in unsold], top=1, names=False)
    for molecule, found in zip(unsold, nearest):
        scores[molecule.index] = found.hits[0].similarity / 2 if found.hits else 0.0
    return scores


if __name__ == "__main__":
    for smiles, reward in zip(BATCH, rewards(BATCH)):
        print(f"{reward:.2f} {smiles}")
