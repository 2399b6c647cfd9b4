import json
from dataclasses import asdict
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from standards.engine.acceptance import sampling
from standards.engine.problems import Invalid


class Command(BaseCommand):
    help = "Look up a GB/T 2828.1 single sampling plan."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--lot", type=int, required=True, help="how many units the lot holds")
        parser.add_argument("--level", required=True, help=f"inspection level: {', '.join(sampling.LEVELS)}")
        parser.add_argument("--aql", required=True, help="acceptance quality limit, such as 6.5")
        parser.add_argument("--severity", default="normal", help=f"{', '.join(sampling.SEVERITIES)} (default: normal)")
        parser.add_argument("--json", action="store_true", help="print the plan as JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            plan = sampling.plan(options["lot"], options["level"], options["aql"], options["severity"])
        except Invalid as error:
            causes = "\n".join(f"--{problem.place}: {problem.message.en}" for problem in error.problems)
            raise CommandError(causes, returncode=2) from error

        if options["json"]:
            fields = asdict(plan)
            if not plan.inspect_all:
                del fields["inspect_all"]
            self.stdout.write(json.dumps(fields))
            return
        self.stdout.write(f"Code letter {plan.letter}: sample size {plan.sample_size}, Ac {plan.ac}, Re {plan.re}.")
        if plan.inspect_all:
            self.stdout.write(f"The sample is no smaller than the lot: inspect all {options['lot']} units.")
        if options["severity"] == "reduced":
            self.stdout.write("The reduced table rests on one transcription: compare it with the printed standard.")
