from klsf_core import LabelSet, algorithm


@algorithm
def crashes(moves):
    yield moves.random_set()
    yield 1 / 0


@algorithm
def too_many(moves):
    yield moves.evaluate(range(moves.k + 1))


@algorithm
def out_of_range(moves):
    yield moves.fill(LabelSet((10**6,), 1))


@algorithm
def lies(moves):
    print("a plug-in may print")
    yield LabelSet((0,), 1)


@algorithm
def hangs(moves):
    yield moves.random_set()
    while True:
        pass


@algorithm
def raises_k(moves):
    moves.k = moves.label_count
    yield moves.fill(moves.empty)


@algorithm
def asks(moves):
    yield [int(input())]
