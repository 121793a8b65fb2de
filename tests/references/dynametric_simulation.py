"""A plain event simulation of parts that share shops. Every queue is first come, first served."""

import heapq
from collections import Counter, defaultdict, deque
from itertools import count


class Trial:
    """`parts` are dicts of `Stop`s by name, and `servers` is by location, ample where absent."""

    def __init__(self, parts, servers, exponential, random):
        self.parts, self.exponential, self.random = parts, exponential, random
        self.idle = defaultdict(lambda: float("inf"), servers)
        self.queues, self.requisitions = defaultdict(deque), defaultdict(deque)
        self.net_stock = Counter()  # on the shelf less backorders, by part and location
        self.now, self.agenda, self.order = 0.0, [], count()
        for part, stops in parts.items():
            for place, stop in stops.items():
                self.net_stock[part, place] = stop.stock
                if stop.removals:
                    self.after(random.expovariate(stop.removals), self.remove, part, place)

    def backorders_at(self, time):
        while self.agenda[0][0] < time:
            self.now, _, event, arguments = heapq.heappop(self.agenda)
            event(*arguments)
        return {key: max(-net, 0) for key, net in self.net_stock.items()}

    def after(self, days, event, *arguments):
        heapq.heappush(self.agenda, (self.now + days, next(self.order), event, arguments))

    def draw(self, mean):
        return mean * self.random.expovariate(1) if self.exponential else mean

    def remove(self, part, base):
        self.after(
            self.random.expovariate(self.parts[part][base].removals), self.remove, part, base
        )
        self.net_stock[part, base] -= 1
        self.arrive(part, base)

    def arrive(self, part, place):
        stop = self.parts[part][place]
        self.after(stop.admin, self.join_queue if stop.repair else self.send_on, part, place)

    def join_queue(self, part, place):
        self.queues[place].append(part)
        self.start_repair(place)

    def start_repair(self, place):
        if self.idle[place] and self.queues[place]:
            self.idle[place] -= 1
            part = self.queues[place].popleft()
            self.after(self.draw(self.parts[part][place].repair), self.end_repair, part, place)

    def end_repair(self, part, place):
        self.idle[place] += 1
        self.start_repair(place)
        if self.random.random() < self.parts[part][place].nrts:
            self.send_on(part, place)
        else:
            self.receive(part, place)

    def send_on(self, part, place):
        stop = self.parts[part][place]
        if self.random.random() < stop.contractor_share:
            self.after(self.draw(stop.contractor), self.receive, part, place)
        elif stop.supplier is None:
            self.after(self.draw(stop.down), self.receive, part, place)
        else:
            self.after(self.draw(stop.up), self.arrive, part, stop.supplier)
            if self.net_stock[part, stop.supplier] > 0:
                self.ship(part, place)
            else:
                self.requisitions[part, stop.supplier].append(place)
            self.net_stock[part, stop.supplier] -= 1

    def ship(self, part, customer):
        self.after(self.draw(self.parts[part][customer].down), self.receive, part, customer)

    def receive(self, part, place):
        self.net_stock[part, place] += 1
        if self.requisitions[part, place]:
            self.ship(part, self.requisitions[part, place].popleft())
